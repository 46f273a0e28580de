import { TEMPLATING_TOOLS, type Templated } from "../jobspec/inputs.js";
import type { Schema } from "../support/json-schema.js";
import { FAIL_ON, PRESETS } from "./config.js";

type Rules = Record<string, unknown> | null;

/** A config file that fits `fileSchema`. A key with nothing after it is `null`, as when its lines are commented out. */
export interface ConfigData {
  extends?: string | string[] | null;
  nomadVersion?: string | number;
  baseline?: string;
  failOn?: string;
  ignore?: string[] | null;
  policies?: string[] | null;
  plugins?: string[] | null;
  specs?: string[] | null;
  locked?: string[] | null;
  project?: string[] | null;
  exceptions?: { rule: string; files?: string[]; job?: string; until?: string; reason: string }[] | null;
  rules?: Rules;
  overrides?: { files: string[]; rules?: Rules; templated?: Templated }[] | null;
  environments?: Record<string, EnvironmentData | null> | null;
}

export interface EnvironmentData {
  namespace?: string;
  varFiles?: string[];
  vars?: Record<string, string | number | boolean>;
  files?: string[];
}

const TEXT = { type: "string", minLength: 1 };

function list(description: string, items: Schema = TEXT): Schema {
  return { description, type: ["array", "null"], items };
}

function globs(description: string): Schema {
  return { description, type: "array", items: TEXT, minItems: 1 };
}

function mapping(properties: Record<string, Schema>): Schema {
  return { type: "object", properties, additionalProperties: false };
}

/** The shape of a config file. `rules` and `ruleId` say what is known about the rules. */
export function fileSchema(rules: Schema = { type: ["object", "null"] }, ruleId: Schema = TEXT): Schema {
  const base = { ...TEXT, examples: PRESETS };
  const override = mapping({
    files: globs("Globs of the files that this override applies to."),
    rules,
    templated: { description: "The tool that fills in these files before Nomad reads them.", enum: TEMPLATING_TOOLS },
  });
  const environment = mapping({
    namespace: { ...TEXT, description: "The namespace that jobs are deployed to, as `--namespace`." },
    varFiles: {
      description:
        "Variable files, as `--var-file`. `{dir}` is a job file's folder, and `{name}` its name up to the first dot.",
      type: "array",
      items: TEXT,
    },
    vars: {
      description: "Values of variables, as `--var`.",
      type: "object",
      additionalProperties: { type: ["string", "number", "boolean"] },
    },
    files: globs("Globs of the jobs that are deployed to this environment. The default is all of them."),
  });
  const exception = mapping({
    rule: { ...ruleId, description: "A rule id or a glob." },
    files: globs("Globs of the job files that it covers."),
    job: { ...TEXT, description: "The ID of the job that it covers, or a pattern." },
    until: { description: "Its last day, in UTC.", type: "string", format: "date" },
    reason: { description: "Why it is granted. Reports list it.", type: "string", pattern: "\\S" },
  });
  return mapping({
    $schema: { description: "Where editors find this schema.", type: "string" },
    extends: {
      ...base,
      description: "Presets, config files or npm packages to build on. Later ones win.",
      type: ["string", "array", "null"],
      items: base,
    },
    nomadVersion: {
      description: "The Nomad version that jobs are deployed to: X.Y or X.Y.Z.",
      type: ["string", "number"],
    },
    baseline: { ...TEXT, description: "The baseline file, as `--baseline`." },
    failOn: { description: "The lowest level that fails a run, as `--fail-on`.", enum: FAIL_ON },
    ignore: list("Globs of files that are not linted."),
    policies: list("Paths or globs of YAML policies."),
    plugins: list("Paths or npm packages of JavaScript plugins."),
    specs: list("Paths or globs of namespace and volume specifications that always apply."),
    locked: list(
      "Rules that cannot be suppressed or lowered downstream, nor held by any baseline but this config's.",
      ruleId,
    ),
    project: list("Globs of every job of the project, so that a run on some files still sees the others."),
    exceptions: list("Findings that are accepted, each for a reason.", { ...exception, required: ["rule", "reason"] }),
    rules,
    overrides: list("Settings for some of the files. Later ones win.", { ...override, required: ["files"] }),
    environments: {
      description: "Each job is linted once for each environment.",
      type: ["object", "null"],
      additionalProperties: { ...environment, type: ["object", "null"] },
    },
  });
}

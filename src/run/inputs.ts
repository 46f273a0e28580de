import { resolve } from "node:path";
import type { Config, Environment } from "../config/config.js";
import { encodingProblem, readInput } from "../sources/input.js";
import type { Deployment } from "../engine/linter.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import { realPathOf } from "../jobspec/project-files.js";
import { readVarFile, type VarFile } from "../jobspec/variables/supplied.js";
import { NomadVersion } from "../jobspec/version.js";
import { displayPath, findGitRoot } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import type { LintOptions } from "./options.js";

const VARIABLE_PREFIX = "NOMAD_VAR_";

/** What the flags and the config say about reading. `folders` are the linted ones, which count as project outside git. */
export function inputsOf(options: LintOptions, config: Config, folders: readonly string[]): ReadInputs {
  const { cwd, env = {} } = options;
  const environment = new Map<string, string>();
  for (const name of Object.keys(env)) {
    if (name.startsWith(VARIABLE_PREFIX)) environment.set(name.slice(VARIABLE_PREFIX.length), env[name] ?? "");
  }
  let roots: string[] | undefined;
  return {
    version: versionOf(options, config),
    variables: {
      environment,
      files: (options.varFiles ?? []).map((path) => loadVarFile(cwd, resolve(cwd, path))),
      flags: new Map(Object.entries(options.vars ?? {})),
    },
    files: {
      cwd,
      get roots() {
        return (roots ??= projectRoots(cwd, folders));
      },
    },
    namespace: options.namespace,
    strict: options.strictInput ?? false,
    templated: options.templated,
  };
}

/** Flags are stronger than an environment's settings. */
export function deploymentOf({ name, files, namespace, varFiles, vars }: Environment, base: ReadInputs): Deployment {
  const variables = {
    environment: base.variables.environment,
    files: [...varFiles.map((path) => loadVarFile(base.files.cwd, path)), ...base.variables.files],
    flags: new Map([...Object.entries(vars), ...base.variables.flags]),
  };
  return { name, files, inputs: { ...base, variables, namespace: base.namespace ?? namespace } };
}

function versionOf(options: LintOptions, { nomadVersion, nomadVersionWhere }: Config): NomadVersion {
  if (options.nomadVersion !== undefined) return NomadVersion.parse(options.nomadVersion);
  return nomadVersion === undefined ? NomadVersion.DEFAULT : NomadVersion.parse(nomadVersion, nomadVersionWhere);
}

function projectRoots(cwd: string, folders: readonly string[]): string[] {
  const roots = new Set([cwd, ...folders].map((folder) => findGitRoot(folder) ?? folder));
  return [...roots].flatMap((root) => realPathOf(root) ?? []);
}

function loadVarFile(cwd: string, absolute: string): VarFile {
  const input = readInput({ absolute, path: displayPath(cwd, absolute) });
  if (input.oversized) throw new RunError(`${input.file.path} is larger than the size limit of 10 MiB.`);
  const varFile = readVarFile(input.file);
  const encoding = encodingProblem(input);
  return encoding ? { ...varFile, problems: [encoding, ...varFile.problems] } : varFile;
}

import { dirname, resolve } from "node:path";
import type { Mistakes } from "../../config/mistakes.js";
import { validate } from "../../config/validate.js";
import { defineRule, type Rule } from "../../engine/rule.js";
import type { Files } from "../../support/files.js";
import { displayPath } from "../../support/paths.js";
import { RunError } from "../../support/run-error.js";
import { didYouMean } from "../../support/suggest.js";
import { codeList } from "../../support/words.js";
import { readYamlDocuments, type YamlDocument } from "../../support/yaml-document.js";
import { SchemaCompiler, type Complain } from "../assert/compile.js";
import { OptionUses } from "../driver-options.js";
import { checkRoute } from "../select/check-path.js";
import { parsePath, type Step } from "../select/path.js";
import { ANY, rootShape, type Shape } from "../shape.js";
import { ABOUT_IDS, RULE_ID, type TeamRule, type TestCase } from "../team-rule.js";
import { checkPolicy, PLACEHOLDER, PLACEHOLDER_NAMES, type Policy } from "./check.js";
import { POLICY_SCHEMA, type PolicyData } from "./file-schema.js";
import { uniqueness } from "./unique.js";

export interface ReadOptions {
  readonly files: Files;
  readonly cwd: string;
  readonly allowFilters: boolean;
  readonly mistakes: Mistakes;
}

/** The policies of one file, one for each YAML document. Whatever is wrong with them goes to `mistakes`. */
export function readPolicyFile(file: string, options: ReadOptions): TeamRule[] {
  const { files, cwd, mistakes } = options;
  const documents = mistakes.attempt(() => readYamlDocuments(files, file, displayPath(cwd, file))) ?? [];
  const written = documents.filter(({ value }) => value !== null);
  if (documents[0] && written.length === 0) mistakes.add(documents[0].where([]), "This file holds no policy.");
  const rules: TeamRule[] = [];
  for (const document of written) {
    const problems = validate(POLICY_SCHEMA, document.value, (text) => (text ? `\`${text}\`` : "A policy"));
    for (const { path, part, message } of problems) mistakes.add(document.where(path, part), message);
    if (problems.length > 0) continue;
    rules.push({
      rule: ruleOf(document, options),
      file,
      where: document.where(["id"]),
      cases: casesOf(document, file),
    });
  }
  return rules;
}

function ruleOf(document: YamlDocument, { allowFilters, mistakes }: ReadOptions): Rule {
  const data = document.value as PolicyData;
  const { id, level = "error", description = `Jobs meet the policy ${id}.` } = data;
  const complain: Complain = (path, part, message) => mistakes.add(document.where(path, part), message);
  if (!RULE_ID.test(id)) complain(["id"], "value", ABOUT_IDS);
  if ((data.then === undefined) === (data.unique === undefined))
    complain(data.unique ? ["unique"] : [], "key", "A policy needs either `then` or `unique: true`.");
  if (data.unique && data.input === "source")
    complain(["input"], "value", "`unique` compares the values that are deployed, so it cannot read the source.");
  if (data.unique && data.given === undefined)
    complain(["unique"], "key", "`unique` needs `given`, to say what must differ.");
  const policy = compile(data, complain);
  const isBarred = !allowFilters && policy.routes.some((route) => route.some((step) => "filter" in step));
  const refuse = (): never => {
    throw new RunError(
      `${document.where(["given"])}: \`${id}\` was not checked, because \`--no-plugins\` turns filters off. ` +
        `Use \`if\` in its schema instead, or pass \`--rule ${id}=off\`.`,
    );
  };
  return defineRule({
    id,
    category: "policy",
    level,
    summary: description.trim(),
    url: data.url,
    ...(isBarred
      ? { check: refuse }
      : data.unique
        ? uniqueness(policy)
        : { check: (context) => checkPolicy(policy, context) }),
  });
}

/** `${`, also as a pattern writes it, or one of Nomad's names in a value. */
const NAMES_PLACEHOLDER = /\$\]?\\*\[?\{|"(?:pattern|const)":"[^"]*NOMAD_/;

function compile(data: PolicyData, complain: Complain): Policy {
  const { input = "model", when, message, help } = data;
  const options = new OptionUses();
  const { routes, shapes } = readGiven(data.given, rootShape(input), complain, options);
  for (const key of ["message", "help"] as const) {
    for (const [whole, name = ""] of (data[key] ?? "").matchAll(PLACEHOLDER)) {
      if ((PLACEHOLDER_NAMES as readonly string[]).includes(name)) continue;
      const advice = didYouMean(name, PLACEHOLDER_NAMES) ?? `There are ${codeList(PLACEHOLDER_NAMES, "and")}.`;
      complain([key], "value", `There is no placeholder \`${whole}\`. ${advice}`);
    }
  }
  const policy = {
    input,
    when:
      when === undefined
        ? undefined
        : new SchemaCompiler(when, "when", complain, options).compile([rootShape("model")]),
    routes,
    assertion: new SchemaCompiler(data.then ?? false, "then", complain, options).compile(shapes),
    interpolates: !NAMES_PLACEHOLDER.test(JSON.stringify([data.given, when, data.then])),
    description: data.description,
    message,
    help,
  };
  options.finish();
  return policy;
}

function readGiven(
  given: PolicyData["given"],
  root: Shape,
  complain: Complain,
  options: OptionUses,
): { routes: Step[][]; shapes: Shape[] } {
  const routes: Step[][] = [];
  const shapes: Shape[] = [];
  [given === undefined ? "$" : given].flat().forEach((path, index) => {
    const refuse = (message: string): void => complain(["given", index], "value", message);
    try {
      if (path === null)
        throw new RunError('`given` is empty. YAML takes `#` for a comment, so quote an alias: "#tasks".');
      for (const route of parsePath(path, root)) {
        shapes.push(...checkRoute(route, root, (key, drivers) => options.add(key, drivers, refuse)));
        routes.push(route);
      }
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      complain(["given", index], path === null ? "key" : "value", error.message);
      // What the path was meant to select is not known, so `then` is not blamed too.
      shapes.push(ANY);
    }
  });
  return { routes, shapes: [...new Set(shapes)] };
}

function casesOf(document: YamlDocument, file: string): TestCase[] {
  const { examples = {} } = document.value as PolicyData;
  return (["pass", "fail"] as const).flatMap((expected) =>
    (examples[expected] ?? []).map((example, index) => ({
      expected,
      where: document.where(["examples", expected, index]),
      jobs: [example]
        .flat()
        .map((job) =>
          typeof job === "string" && !job.includes("{") ? { path: resolve(dirname(file), job) } : { inline: job },
        ),
    })),
  );
}

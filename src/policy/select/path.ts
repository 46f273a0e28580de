import { GROUP, JOB } from "../../jobspec/fields/job.js";
import { NETWORK, PORT } from "../../jobspec/fields/network.js";
import { CONSTRAINT } from "../../jobspec/fields/placement.js";
import { RESOURCES } from "../../jobspec/fields/resources.js";
import type { BlockSchema } from "../../jobspec/fields/schema.js";
import { CHECK, SERVICE } from "../../jobspec/fields/service.js";
import { VOLUME } from "../../jobspec/fields/storage.js";
import { ARTIFACT, TASK, TEMPLATE } from "../../jobspec/fields/task.js";
import { RunError } from "../../support/run-error.js";
import { didYouMean } from "../../support/suggest.js";
import { codeList } from "../../support/words.js";
import type { Shape } from "../shape.js";
import { Filter, QUOTED, unquote } from "./filter.js";

export type Step =
  | { readonly kind: "keys"; readonly keys: readonly (string | number)[] }
  | { readonly kind: "slice"; readonly range: string }
  /** `filter` chooses among the children, and `keep` among the blocks of an alias. */
  | { readonly kind: "filter" | "keep"; readonly filter: Filter }
  | { readonly kind: "children" | "descendants" | "parent" | "name" };

/** Each stands for every block of its kind, wherever a job can hold one. */
const ALIASES: ReadonlyMap<string, BlockSchema> = new Map([
  ["#job", JOB],
  ["#groups", GROUP],
  ["#tasks", TASK],
  ["#resources", RESOURCES],
  ["#services", SERVICE],
  ["#checks", CHECK],
  ["#networks", NETWORK],
  ["#ports", PORT],
  ["#volumes", VOLUME],
  ["#templates", TEMPLATE],
  ["#artifacts", ARTIFACT],
  ["#constraints", CONSTRAINT],
]);

const KEY = String.raw`(?:${QUOTED}|[\w-]+)`;
const STEPS: readonly (readonly [RegExp, (inner: string) => Step])[] = [
  [/^(?:\.(?=\.[\w*])|\.\.(?=\[))/, () => ({ kind: "descendants" })],
  [/^(?:\.\*|\.?\[\s*\*\s*\])/, () => ({ kind: "children" })],
  [/^\.([\w-]+)/, (key) => ({ kind: "keys", keys: [keyOf(key)] })],
  [/^\[(-?\d*:-?\d*(?::\d*)?)\]/, (range) => ({ kind: "slice", range })],
  [/^\[(-\d+)\]/, (index) => ({ kind: "slice", range: `${index}:${Number(index) + 1 || ""}` })],
  [
    new RegExp(String.raw`^\.?\[\s*(${KEY}(?:\s*,\s*${KEY})*)\s*\]`),
    (keys) => ({ kind: "keys", keys: Array.from(keys.matchAll(new RegExp(KEY, "g")), ([key]) => keyOf(key)) }),
  ],
  [/^\^/, () => ({ kind: "parent" })],
  [/^~$/, () => ({ kind: "name" })],
];

function keyOf(text: string): string | number {
  return /^["']/.test(text) ? unquote(text) : /^\d+$/.test(text) ? Number(text) : text;
}

function readStep(text: string): { step: Step; length: number } {
  if (text.startsWith("[?")) {
    const filter = new Filter(text.slice("[?".length));
    return { step: { kind: "filter", filter }, length: filter.length + "[?]".length };
  }
  for (const [pattern, make] of STEPS) {
    const match = pattern.exec(text);
    if (match) return { step: make(match[1] ?? ""), length: match[0].length };
  }
  throw new RunError(
    `The path cannot be read from \`${text}\` on. Write steps such as \`.Name\`, \`[*]\` or \`[?(…)]\`.`,
  );
}

function routesTo(wanted: BlockSchema, shape: Shape): Step[][] {
  if ("item" in shape) return routesTo(wanted, shape.item).map((rest) => [{ kind: "children" }, ...rest]);
  if (shape.kind !== "block") return [];
  if (shape.schema === wanted) return [[]];
  return [...shape.members].flatMap(([key, member]) =>
    routesTo(wanted, member.shape).map((rest): Step[] => [{ kind: "keys", keys: [key] }, ...rest]),
  );
}

function aliasRoutes(alias: string, root: Shape): Step[][] {
  const schema = ALIASES.get(alias);
  if (schema) return routesTo(schema, root);
  const help = didYouMean(alias, ALIASES.keys()) ?? `The aliases are ${codeList(ALIASES.keys(), "and")}.`;
  throw new RunError(`There is no alias \`${alias}\`. ${help}`);
}

/**
 * The routes that a JSONPath or an alias stands for. jsonpath-plus takes any text for a path that matches nothing, so
 * the syntax is checked here. Throws a `RunError` with no place.
 */
export function parsePath(path: string, root: Shape): Step[][] {
  const text = path.trim();
  const [start] = /^(?:\$|#\w*)/.exec(text) ?? [];
  if (!start) {
    const help = didYouMean(`#${text}`, ALIASES.keys()) ?? (ALIASES.has(`#${text}`) ? `Write "#${text}".` : "");
    throw new RunError(`A path starts with \`$\`, or with an alias such as "#tasks". ${help}`.trim());
  }
  const steps: Step[] = [];
  for (let offset = start.length; offset < text.length;) {
    const { step, length } = readStep(text.slice(offset));
    const narrowsAlias = start !== "$" && step.kind === "filter" && steps.every(({ kind }) => kind === "keep");
    steps.push(narrowsAlias ? { kind: "keep", filter: step.filter } : step);
    offset += length;
  }
  return (start === "$" ? [[]] : aliasRoutes(start, root)).map((route) => [...route, ...steps]);
}

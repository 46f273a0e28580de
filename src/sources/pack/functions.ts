// The functions that nomad-pack has beside sprig's.
import { join } from "node:path";
import { joinWithin } from "../../template/format/print.js";
import { sprintf } from "../../template/format/printf.js";
import {
  ANY,
  dialectOf,
  dict,
  DICT,
  Dict,
  fn,
  HELD,
  INT,
  lazily,
  LIST,
  List,
  nounOf,
  opaque,
} from "../../template/index.js";
import { refuse, sprig, STRING, strings, STRINGS, Unknown, variadic } from "../../template/index.js";
import type { Call, Dialect, FunctionTable, TemplateFunction, Type, Value } from "../../template/index.js";
import { partOf } from "../../template/values/unknowns.js";
import { readFile } from "../go/read-file.js";
import { DELIMITERS } from "../go/templates.js";
import { NO_VALUE } from "../go/writer.js";
import { CONTEXT, SELF, type PackSession, type Scope } from "./context.js";

/** Only the second generation has them. */
export const CONTEXT_FUNCTIONS: ReadonlySet<string> = new Set(
  "var must_var vars meta must_meta metas deps deps_tree fileRelative".split(" "),
);

const sessionOf = (call: Call): PackSession => call.context as PackSession;

/** A function whose last argument is a pack's context. */
function ofPack(
  takesName: boolean,
  result: Type,
  run: (scope: Scope, call: Call, name: string) => Value,
): TemplateFunction {
  const apply = (context: Value, call: Call, name: string): Value => {
    if (context instanceof Unknown) return call.unknown(result);
    const scope = sessionOf(call).scopeOf(context);
    if (scope) return run(scope, call, name);
    const help =
      "Inside `range` and `with`, write `$` in place of `.`. A `template` needs the context passed on to it.";
    return refuse(`takes a pack's context here, but gets ${nounOf(context)}`, "type", call.args.length - 1, help);
  };
  return takesName
    ? fn([STRING, HELD], result, (name, context, call) => apply(context, call, name))
    : fn([HELD], result, (context, call) => apply(context, call, ""));
}

/** Follows a name with dots. Undefined if it leads nowhere. */
function follow(start: Dict, name: string, visit?: (map: Dict, key: string) => void): Value {
  let value: Value = start;
  for (const key of name.split(".")) {
    if (value instanceof Dict && value.blurred) value = value.blurred;
    if (value instanceof Unknown) value = partOf(value, key);
    else if (!(value instanceof Dict)) return undefined;
    else {
      visit?.(value, key);
      value = value.entries.get(key);
    }
  }
  return value;
}

const variable = (isRequired: boolean): TemplateFunction =>
  ofPack(true, ANY, ({ values }, call, name) => {
    const session = sessionOf(call);
    const { start, end } = call.args[0] ?? call;
    const value = follow(values, name, (map, key) => {
      session.origins.entry(map, key, call);
      if (!isRequired || map.entries.has(key)) session.note(map, key, { file: call.file, start, end });
    });
    return value !== undefined ? value : isRequired ? refuse("finds no such variable", "key", 0) : "";
  });

const metadata = (isRequired: boolean): TemplateFunction =>
  ofPack(true, ANY, ({ meta }, _, name) => {
    const value = follow(meta, name);
    return typeof value === "string" ? value : isRequired ? refuse("finds no such text in the metadata", "key", 0) : "";
  });

const dependenciesIn = (context: Value): [string, Value][] =>
  context instanceof Dict ? (context.sorted().filter(([key]) => key !== SELF) as [string, Value][]) : [];

const treeOf = (context: Value, prefix: string): string[] =>
  dependenciesIn(context).flatMap(([alias, inner]) => [`${prefix}.${alias}`, ...treeOf(inner, `${prefix}.${alias}`)]);

/** Anything but a list of any values is taken for one element. */
function toStringList(value: Value, call: Call): Value {
  if (value instanceof Unknown && value.type.kind !== "string") return call.unknown(STRING);
  const items = value instanceof List && value.type.name === LIST.name ? value.items : [value];
  const quoted = items.map((item) => sprintf("%q", [item], call.budget));
  return `[${joinWithin(quoted, ", ", call.budget)}]`;
}

const SPEW_SWITCHES =
  "DisableMethods DisablePointerMethods DisablePointerAddresses DisableCapacities ContinueOnMethod SortKeys SpewKeys";

const own = dialectOf(
  lazily((): FunctionTable => ({
    var: variable(false),
    must_var: variable(true),
    vars: ofPack(false, DICT, ({ values }) => values),
    meta: metadata(false),
    must_meta: metadata(true),
    metas: ofPack(false, DICT, ({ meta }) => meta),
    deps: ofPack(false, CONTEXT, (_, { args }) => dict(dependenciesIn(args[0]?.value), CONTEXT)),
    deps_tree: ofPack(false, STRINGS, (_, { args }) => strings(treeOf(args[0]?.value, ""))),
    fileRelative: ofPack(true, STRING, ({ pack }, call, path) => readFile(join(pack.folder, path), call)),
    fileContents: fn([STRING], STRING, readFile),
    packPath: fn([], STRING, (call) => sessionOf(call).root.folder),
    toStringList: fn([HELD], STRING, toStringList),
    tpl: fn([STRING, HELD], STRING, (text, dot, call) => {
      const rendered = call.render(text, dot, DELIMITERS);
      return (typeof rendered === "string" ? rendered : rendered.text).replaceAll(NO_VALUE, "");
    }),
    nomadNamespaces: opaque([], ANY),
    nomadNamespace: opaque([STRING], ANY),
    nomadRegions: opaque([], STRINGS),
    nomadVariables: opaque([STRING], ANY, STRING),
    nomadVariable: opaque([STRING, STRING], ANY),
    // Dumps are for debugging, and hold addresses.
    spewDump: variadic([], HELD, STRING, (_, call) => call.unknown(STRING)),
    spewPrintf: opaque([STRING], STRING, HELD),
    customSpew: opaque([], ANY),
    withIndent: opaque([STRING, ANY], ANY),
    withMaxDepth: opaque([INT, ANY], ANY),
    ...Object.fromEntries(SPEW_SWITCHES.split(" ").map((name) => [`with${name}`, opaque([ANY], ANY)])),
  })),
);
const common = sprig();

export const packDialect: Dialect = (name) => own(name) ?? common(name);

// The functions that fetch. Each checks its query, and leaves the answer to a `World`.
import { GAP } from "../../hcl/values/unknown.js";
import { refuse } from "../evaluator/failure.js";
import { fn, lazily, variadic, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { BOOL, HELD, INT, STRING, STRINGS, TEXT, type Type } from "../values/types.js";
import { isUntyped, List, nounOf, typeOf, Unknown, zeroOf, type Value } from "../values/value.js";
import { grammars, parseQuery, type Grammar, type QueryParts } from "./queries.js";
import { catalogTypes, keyTypes, nomadServiceTypes, vaultTypes } from "./types.js";
import { variableTypes } from "./variables.js";
import { worldOf, type Query } from "./world.js";

type GrammarName = keyof ReturnType<typeof grammars>;

/** From here on, every release takes a `?` in a key for the start of parameters. */
const KEY_PARAMETERS_SINCE = "1.8.0";

function parse(name: GrammarName | undefined, given: string, call: Call, argument = 0): QueryParts {
  const isOldKey = name === "key" && !worldOf(call).version.atLeast(KEY_PARAMETERS_SINCE);
  const grammar: Grammar | undefined = name && grammars()[isOldKey ? "oldKey" : name];
  const text = name?.startsWith("variable") ? given.trim().replace(/^\/+|(?<!\/)\/+$/g, "") : given;
  return grammar ? parseQuery(text, grammar, argument) : { path: text };
}

const emptyOf = (type: Type): Value => (type.kind === "slice" ? new List(type, []) : zeroOf(type));

function fetch(call: Call, query: Query): Value {
  return worldOf(call).fetch(query, call);
}

/** Takes one query. An empty one fetches nothing. */
function single(grammar: GrammarName | undefined, type: Type): TemplateFunction {
  return fn([TEXT], type, (text, call) =>
    text ? fetch(call, { text, parts: parse(grammar, text, call), type, meanwhile: emptyOf(type) }) : emptyOf(type),
  );
}

/** Joins its arguments into one query. */
function joined(grammar: GrammarName | undefined, type: Type, joint: "" | "|" = ""): TemplateFunction {
  return variadic([], TEXT, type, (texts, call) => {
    const text = texts.join(joint);
    // Only a list is returned as itself. The others are held in an interface, which is nil until they arrive.
    const meanwhile = type.kind === "slice" ? emptyOf(type) : undefined;
    if (joint && !texts[0]) return meanwhile;
    const faulty = joint && texts.length > 1 && /^[\w.=:@~\uFFFC-]+$/.test(texts[0] ?? "") ? 1 : 0;
    return fetch(call, { text, parts: parse(grammar, text, call, faulty), type, meanwhile });
  });
}

/** Takes a path, then `name=value` for each parameter of a write. */
function vaultRequest(type: Type): TemplateFunction {
  return variadic([], TEXT, type, ([path, ...parameters], call) => {
    if (path === undefined) return undefined;
    const stray = parameters.findIndex((each) => each && !each.includes("=") && !each.includes(GAP));
    if (stray >= 0)
      refuse("takes `name=value` after the path", "query", stray + 1, "To build a path from parts, use `printf`.");
    if (/^[\s/]*$/.test(path)) refuse("gets an empty path", "query", 0);
    const parts = { path: path.trim().replace(/^\/+|(?<!\/)\/+$|\?.*/gs, "") };
    return fetch(call, { text: [path, ...parameters].join("\n"), parts, type, meanwhile: undefined });
  });
}

function nomadService(values: readonly Value[], call: Call): Value {
  if (values.length !== 1 && values.length !== 3) refuse(`takes 1 or 3 arguments, but gets ${values.length}`, "count");
  values.forEach((value, index) => {
    const wanted = values.length === 3 && index === 0 ? INT : STRING;
    if (!isUntyped(value) && typeOf(value).name !== wanted.name)
      refuse(`takes ${wanted.noun} here, but gets ${nounOf(value)}`, "type", index);
  });
  const last = values.at(-1);
  const text = last instanceof Unknown ? last.text : (last as string);
  const parts = {
    ...parse("nomadService", text, call, values.length - 1),
    most: typeof values[0] === "bigint" ? String(values[0]) : undefined,
  };
  const type = nomadServiceTypes().instances;
  return fetch(call, { text, parts, type, meanwhile: zeroOf(type) });
}

const atMostOne = (definition: TemplateFunction): TemplateFunction => ({
  ...definition,
  run: (...args) => {
    const { length } = (args.at(-1) as unknown as Call).args;
    return length > 1 ? refuse(`takes at most 1 argument, but gets ${length}`, "count") : definition.run(...args);
  },
});

const nomadReaders = lazily((): FunctionTable => ({
  nomadService: variadic([], HELD, nomadServiceTypes().instances, nomadService),
  nomadServices: joined("nomadServices", nomadServiceTypes().names),
  nomadVar: single("variable", variableTypes().pointer),
  nomadVarExists: single("variable", BOOL),
  nomadVarList: atMostOne(joined("variables", variableTypes().metas)),
  nomadVarListSafe: atMostOne(joined("variables", variableTypes().metas)),
}));

const otherReaders = lazily((): FunctionTable => {
  const catalog = catalogTypes();
  const keys = single("key", keyTypes().pairs);
  return {
    key: single("key", STRING),
    keyExists: single("key", BOOL),
    keyOrDefault: fn([TEXT, TEXT], STRING, (text, meanwhile, call) =>
      text ? fetch(call, { text, parts: parse("key", text, call), type: STRING, meanwhile }) : meanwhile,
    ),
    ls: keys,
    safeLs: keys,
    tree: keys,
    safeTree: keys,
    service: joined("service", catalog.instances, "|"),
    connect: joined("service", catalog.instances, "|"),
    services: joined("services", catalog.names),
    node: joined("node", catalog.node),
    nodes: joined("nodes", catalog.nodes),
    datacenters: atMostOne(
      variadic([], { ...BOOL, tolerates: "all" }, STRINGS, (_, call) =>
        fetch(call, { text: "", parts: {}, type: STRINGS, meanwhile: emptyOf(STRINGS) }),
      ),
    ),
    partitions: fn([], catalog.partitions, (call) =>
      fetch(call, { text: "", parts: {}, type: catalog.partitions, meanwhile: emptyOf(catalog.partitions) }),
    ),
    peerings: joined("services", catalog.peerings),
    exportedServices: atMostOne(joined(undefined, catalog.exported)),
    importedServices: single(undefined, catalog.imported),
    caRoots: joined(undefined, catalog.roots),
    caLeaf: joined(undefined, catalog.leaf, "|"),
    secret: vaultRequest(vaultTypes().secret),
    pkiCert: vaultRequest(vaultTypes().pems),
    secrets: single(undefined, STRINGS),
    file: single(undefined, STRING),
  };
});

export const readerTables = [nomadReaders, otherReaders];

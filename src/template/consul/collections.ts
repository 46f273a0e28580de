import { refuse } from "../evaluator/failure.js";
import { fn, lazily, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { mergeInto } from "../functions/merge.js";
import { parseInteger } from "../functions/text.js";
import { ANY, BOOL, DICT, HELD, INT, LIST, mapOf, STRING, type Type } from "../values/types.js";
import { Dict, dict, isNil, isUntyped, List, nounOf, plainOf, Struct, typeOf, Unknown } from "../values/value.js";
import type { Key, Value } from "../values/value.js";
import { catalogTypes, keyTypes } from "./types.js";

const structsOf = (list: Value): readonly Struct[] => (list instanceof List ? (list.items as Struct[]) : []);

function grouped(list: Value, type: Type, keysOf: (item: Struct) => readonly Value[]): Dict {
  const groups = new Map<Key, Value[]>();
  for (const item of structsOf(list)) {
    for (const key of keysOf(item) as Key[]) groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return dict(
    Array.from(groups, ([key, items]) => [key, new List(type.element ?? LIST, items)]),
    type,
  );
}

/** Groups a list of services by one of their fields. */
function groupBy(field: "Tags" | "Port", type: Type): TemplateFunction {
  return fn([HELD], type, (services, call) => {
    const { element } = typeOf(services);
    const fits = element?.fields?.[field] && /(?:Health|Nomad)Service$|Snippet$/.test(element.name);
    if (!fits && !isNil(services) && !isUntyped(services))
      refuse(`takes a list of services, but gets ${nounOf(services)}`, "type", 0);
    if (services instanceof Unknown) return call.unknown(type);
    return grouped(services, type, (item) => (field === "Port" ? [item.get(field)] : (item.get(field) as List).items));
  });
}

function metaKey(names: string, service: Struct): string {
  const parts = names.split(",").map((name) => {
    const value = (service.get("ServiceMeta") as Dict).entries.get(name.replace(/\|int$/, "")) as string | undefined;
    if (!name.endsWith("|int")) return value || `_no_${name}_`;
    return String(parseInteger(value || "0") ?? refuse("finds a value that is not an integer")).padStart(5, "0");
  });
  return parts.join("_").replace(/[^\w-]/gu, "_");
}

function byKey(pairs: List, type: Type): Dict {
  const folders = dict([], type);
  for (const pair of structsOf(pairs)) {
    const [top = "", ...rest] = (pair.get("Key") as string).split("/");
    const Key = rest.join("/");
    if (!Key) continue;
    if (!folders.entries.has(top)) folders.entries.set(top, dict([], type.element));
    (folders.entries.get(top) as Dict).entries.set(
      Key,
      new Struct(pair.type, { ...Object.fromEntries(pair.entries()), Key }),
    );
  }
  return folders;
}

function explode(entries: readonly (readonly [Value, Value])[], { budget }: Call): Dict {
  const root = dict();
  for (const [path, value] of entries) {
    const folders = (path as string).split("/");
    const name = folders.pop();
    budget.spend(folders.length);
    const folder = folders.reduce((parent, each) => {
      if (!parent.entries.has(each)) parent.entries.set(each, dict());
      const child = parent.entries.get(each);
      return child instanceof Dict ? child : refuse("finds a key that is both a value and a folder");
    }, root);
    if (name) folder.entries.set(name, value);
  }
  return root;
}

/** Only strings and numbers are ever found, and only among their own kind. */
function isIn(whole: Value, wanted: Value): boolean {
  if (typeof whole === "string") return typeof wanted === "string" && whole.includes(wanted);
  const { kind } = typeOf(wanted);
  if (!(whole instanceof List) || (kind !== "string" && kind !== "int" && kind !== "float")) return false;
  return whole.items.some((item) => typeOf(item).kind === kind && plainOf(item) === plainOf(wanted));
}

const counting = (holds: (found: number, all: number) => boolean): TemplateFunction =>
  fn([LIST, ANY], BOOL, ({ items }, whole, { budget }) => {
    budget.spend((items.length * (whole instanceof List ? whole.items.length : String(whole).length)) / 8);
    return holds(items.filter((item) => isIn(whole, item)).length, items.length);
  });

const merger = (overwrites: boolean): TemplateFunction => ({
  ...fn([DICT, DICT], DICT, (target, source, call) => mergeInto(target, source, overwrites, call)),
  changesMap: true,
});

export const collectionFunctions = lazily((): FunctionTable => {
  const { instances } = catalogTypes();
  const { pair, pairs } = keyTypes();
  const [services, folders] = [mapOf(instances), mapOf(mapOf(pair))];
  return {
    byTag: groupBy("Tags", mapOf(LIST)),
    byPort: groupBy("Port", mapOf(LIST, INT)),
    byMeta: fn([STRING, instances], services, (names, list) =>
      grouped(list, services, (item) => [metaKey(names, item)]),
    ),
    byKey: fn([pairs], folders, (list) => byKey(list, folders)),
    explode: fn([pairs], DICT, (list, call) =>
      explode(
        structsOf(list).map((each) => [each.get("Key"), each.get("Value")]),
        call,
      ),
    ),
    explodeMap: fn([DICT], DICT, (map, call) => explode(map.sorted(), call)),
    mergeMap: merger(false),
    mergeMapWithOverride: merger(true),
    in: fn([ANY, ANY], BOOL, isIn),
    contains: fn([ANY, ANY], BOOL, (wanted, whole) => isIn(whole, wanted)),
    containsAll: counting((found, all) => found === all),
    containsAny: counting((found) => found > 0),
    containsNone: counting((found) => found === 0),
    containsNotAll: counting((found, all) => found < all),
  };
});

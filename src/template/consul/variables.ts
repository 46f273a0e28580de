// A Nomad variable as `nomadVar` returns it: a map of structs that print like strings.
import { quoteString } from "../format/quote.js";
import { fn, lazily, type Call, type TemplateFunction } from "../functions/definition.js";
import { timeOf, timeType } from "../values/time.js";
import { DICT, mapOf, sliceOf, STRING, STRINGS, type Type } from "../values/types.js";
import { Dict, dict, List, plainOf, strings, Struct, type Value } from "../values/value.js";
import { INDEXES, struct } from "./types.js";

const field = (value: Value, name: string): Value => (value as Struct).get(name);

export const variableTypes = lazily(() => {
  const toTime = (value: Value): Value => timeOf({ nanoseconds: plainOf(value) as bigint, offset: 0 });
  const timeText = (value: Value): string => timeType().text?.(toTime(value)) ?? "";
  const nanoTime: Type = {
    name: "dependency.nanoTime",
    kind: "int",
    noun: "a variable's time",
    text: timeText,
    methods: {
      String: fn([], STRING, ({ receiver }) => timeText(receiver)),
      Time: fn([], timeType(), ({ receiver }) => toTime(receiver)),
    },
  };
  const times = { ...INDEXES, CreateTime: nanoTime, ModifyTime: nanoTime };
  const textual = (name: string, methods: Record<string, TemplateFunction>): Pick<Type, "text" | "methods"> => ({
    text: (value) => field(value, name) as string,
    methods: Object.assign(methods, { String: fn([], STRING, ({ receiver }) => field(receiver, name)) }),
  });
  const meta: Type = {
    ...struct("*dependency.NomadVarMeta", "an entry of `nomadVarList`", "Namespace Path", times),
    ...textual("Path", {}),
  };
  const itemMethods = {};
  const item: Type = {
    ...struct("dependency.NomadVarItem", "an item of a Nomad variable", "Key Value"),
    ...textual("Value", itemMethods),
    json: (value) => quoteString(field(value, "Value") as string),
  };
  const methods = {};
  const items: Type = { ...mapOf(item, STRING, "a Nomad variable"), name: "dependency.NomadVarItems", methods };
  const whole: Type = {
    ...struct("*dependency.NomadVariable", "the parent of a Nomad variable's items", "Namespace Path", {
      ...times,
      Items: items,
    }),
    methods: { Metadata: fn([], meta, ({ receiver }) => field(receiver, "meta")) },
  };
  const family = (parentOf: (receiver: Value) => Value): Record<string, TemplateFunction> => ({
    Parent: fn([], whole, ({ receiver }) => parentOf(receiver)),
    Metadata: fn([], meta, ({ receiver }) => parentOf(receiver) && field(parentOf(receiver), "meta")),
  });
  const tuple = struct("struct { K string; V string }", "a pair of `Tuples`", "K V");
  const pairs = ({ receiver }: Call): [string, Value][] =>
    (receiver as Dict).sorted().map(([key, each]) => [key as string, field(each, "Value")]);
  Object.assign(
    itemMethods,
    family((receiver) => field(receiver, "parent")),
  );
  Object.assign(
    methods,
    family((receiver) => field([...(receiver as Dict).entries.values()][0], "parent")),
    {
      Keys: fn([], STRINGS, (call) => strings(pairs(call).map(([key]) => key))),
      Values: fn([], STRINGS, (call) => strings(pairs(call).map(([, value]) => value))),
      Tuples: fn(
        [],
        sliceOf(tuple),
        (call) =>
          new List(
            sliceOf(tuple),
            pairs(call).map(([K, V]) => new Struct(tuple, { K, V })),
          ),
      ),
      ItemsMap: fn([], DICT, (call) => dict(pairs(call))),
    },
  );
  const pointer: Type = { ...items, name: `*${items.name}`, isPointer: true };
  return { item, items, pointer, whole, meta, metas: sliceOf(meta, "a list of Nomad variables") };
});

/** What `nomadVar` returns for a variable with these items, of which there is at least one. */
export function variableOf(Namespace: string, Path: string, values: Iterable<readonly [string, string]>): Dict {
  const { item, items, pointer, whole, meta } = variableTypes();
  const Items = dict([], items);
  const parent = new Struct(whole, { Namespace, Path, Items, meta: new Struct(meta, { Namespace, Path }) });
  for (const [Key, Value] of values) Items.entries.set(Key, new Struct(item, { Key, Value, parent }));
  return new Dict(pointer, Items.entries);
}

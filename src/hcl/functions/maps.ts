import { plural } from "../../support/words.js";
import { convert } from "../values/convert.js";
import { membersOf, sortedKeys } from "../values/ordering.js";
import { sameType } from "../values/types.js";
import { Mapping, Sequence, ValueError, type Value } from "../values/value.js";
import { define, defineVariadic, forArgument, type Library, type Parameter } from "./definition.js";
import { mapping, ordered, text, texts } from "./parameters.js";

const fallback: Parameter<Value> = {
  seesUnknown: true,
  read(value) {
    if (value === null) throw new ValueError("The default cannot be null. Use `try(map[key], null)` instead.");
    return value;
  },
};

const mappingOrNull: Parameter<Mapping | null> = { read: (value) => (value === null ? null : mapping.read(value)) };

export const mapFunctions = (): Library => ({
  keys: define([mapping], ([source]) =>
    source.kind === "map"
      ? new Sequence("list", sortedKeys(source), "string")
      : new Sequence("tuple", sortedKeys(source)),
  ),
  lookup: define([{ ...mapping, glances: true }, text, fallback], ([{ entries, element }, key, otherwise]) => {
    const converted = forArgument(2, () => convert(otherwise, element));
    const member = entries.get(key);
    return member === undefined ? converted : member;
  }),
  merge: defineVariadic([], { repeated: mappingOrNull }, ([sources]) => merge(sources)),
  values: define(
    [mapping],
    ([source]) => new Sequence(source.kind === "map" ? "list" : "tuple", membersOf(source), source.element),
  ),
  zipmap: define([texts, ordered], ([keys, { kind, items, element }]) => {
    if (keys.length !== items.length) {
      throw new ValueError(
        `There must be one value for each key, not ${items.length} for ${plural(keys.length, "key")}.`,
        1,
      );
    }
    const entries = new Map(keys.map((key, index) => [key, items[index] ?? null]));
    return new Mapping(kind === "list" ? "map" : "object", entries, element);
  }),
});

/** Maps of one type merge into a map, and anything else into an object. */
function merge(sources: readonly (Mapping | null)[]): Mapping {
  const present = sources.filter((source) => source !== null);
  const entries = new Map(present.flatMap((source) => [...source.entries]));
  const element = present[0]?.element;
  const alike = element && present.every((source) => source.kind === "map" && sameType(source.element, element));
  return alike ? new Mapping("map", entries, element) : new Mapping("object", entries);
}

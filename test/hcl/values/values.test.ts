import { describe, expect, it } from "vitest";
import { entriesOf, getAttribute, getIndex } from "../../../src/hcl/values/collections.js";
import { convert } from "../../../src/hcl/values/convert.js";
import { applyBinary, chooseBranch, equal } from "../../../src/hcl/values/operators.js";
import { describeType } from "../../../src/hcl/values/types.js";
import { Sequence, type Type, type Value } from "../../../src/hcl/values/value.js";
import { LimitError } from "../../../src/support/limits.js";
import { list, listType, map, objectType, partly, plain, set, UNKNOWN, valueOf } from "./samples.js";

describe("convert", () => {
  it.each<[unknown, Type, unknown]>([
    [1.5, "string", "1.5"],
    ["1", "bool", true],
    [null, "number", null],
    [[1, true, UNKNOWN], listType("string"), ["1", "true", "?"]],
    [[[1], ["a", "b"]], listType("any"), [["1"], ["a", "b"]]],
    [["10", 9, 10], { kind: "set", element: "number" }, [9, 10]],
    [["😀", "\uFF5E", "a", null], { kind: "set", element: "string" }, ["a", "\uFF5E", "😀", null]],
    [{ port: "80", extra: 1 }, objectType({ port: "number" }), { port: 80 }],
  ])("converts %j to %j", (value, type, result) => expect(plain(convert(valueOf(value), type))).toEqual(result));

  it.each<[unknown, Type, string]>([
    ["hunter2", "number", "Expected a number, but this is a string that is no number."],
    [1, "bool", "Expected a bool, but this is a number."],
    ["a", listType("string"), "Expected a list of strings, but this is a string."],
    [[1, true], listType("any"), "mixed types"],
    [[{ port: [] }], listType(objectType({ port: "number" })), 'Expected a number at `[0]["port"]`'],
    [{}, objectType({ port: "number" }), "Expected an object with `port`"],
    [[1], { kind: "tuple", elements: [] }, "a tuple of 0 elements"],
  ])("refuses %j as %j", (value, type, message) => expect(() => convert(valueOf(value), type)).toThrow(message));

  it("describes nested types", () =>
    expect(describeType({ kind: "map", element: listType("number") })).toBe("a map of lists of numbers"));
});

describe("operators", () => {
  it.each([
    [1, "1", false],
    [null, null, true],
    [[1, { a: 0.5 }], [1, { a: 0.5 }], true],
    [list("a"), ["a"], false],
    [map({ a: 1 }), { a: 1 }, false],
    [[UNKNOWN, 1], [2, 1], "?"],
    [[UNKNOWN, 1], [2, 2], false],
    [partly("app:?"), "db:1", false],
    [partly("app:?"), "app:1", "?"],
  ])("compares %j with %j", (left, right, result) => expect(plain(equal(valueOf(left), valueOf(right)))).toBe(result));

  it("settles a logical operator when one side decides it", () => {
    expect(applyBinary("&&", UNKNOWN, false)).toBe(false);
    expect(applyBinary("||", "true", UNKNOWN)).toBe(true);
    expect(applyBinary("&&", true, UNKNOWN)).toBe(UNKNOWN);
  });

  it("checks the known side beside an unknown one", () =>
    expect(() => applyBinary("+", UNKNOWN, "x")).toThrow("Expected a number"));

  it.each([
    [1, "a", "1"],
    [1, null, 1],
    [[1], ["a", "b"], ["1"]],
    [{ a: 1 }, { b: "x" }, { a: "1" }],
    [
      { a: 1, b: [] },
      { a: 2, b: ["x"] },
      { a: 1, b: [] },
    ],
  ])("chooses %j over %j", (chosen, other, result) =>
    expect(plain(chooseBranch(valueOf(chosen), valueOf(other)))).toEqual(result),
  );

  it.each([
    [1, true],
    ["a", []],
    [{}, []],
    [{ a: 1, b: [] }, {}],
  ])("finds no common type for %j and %j", (chosen, other) =>
    expect(() => chooseBranch(valueOf(chosen), valueOf(other))).toThrow("common type"),
  );
});

describe("collections", () => {
  it("converts an index to what the collection needs", () => {
    expect(getIndex(list("a", "b"), "1")).toBe("b");
    expect(getIndex(valueOf({ 1: null }), 1)).toBeNull();
  });

  it.each([
    [["a"], 1, "out of range"],
    [["a"], -1, "0 or greater"],
    [set("a"), 0, "cannot be indexed"],
    [{ a: 1 }, "constructor", "no element"],
  ])("refuses %j[%j]", (target, key, message) => expect(() => getIndex(valueOf(target), key)).toThrow(message));

  it("suggests an attribute", () =>
    expect(() => getAttribute(valueOf({ memory: 1 }), "memroy")).toThrow("Did you mean `memory`?"));

  it("iterates a mapping by key and a set by value", () => {
    expect(entriesOf(valueOf({ b: 1, B: 2, a: 3 })).map(([key]) => key)).toEqual(["B", "a", "b"]);
    expect(entriesOf(set("x"))).toEqual([["x", "x"]]);
  });

  it.each([
    ["doubling", (inner: Value) => [inner, inner]],
    ["nesting", (inner: Value) => [inner]],
  ])("stops endless %s", (_, wrap) => {
    const grow = () => Array.from({ length: 500 }).reduce((inner: Value) => new Sequence("tuple", wrap(inner)), 1);
    expect(grow).toThrow(LimitError);
  });
});

import { describe } from "vitest";
import { list, map, partly, set, UNKNOWN } from "../values/samples.js";
import { checkCalls } from "./calls.js";

describe("list functions", () => {
  checkCalls([
    ["chunklist", [[1, 2, 3], 2], [[1, 2], [3]]],
    ["chunklist", [[1, 2], 0], [[1, 2]]],
    ["coalesce", [null, 2, "x"], "2"],
    ["coalesce", ["", UNKNOWN], ""],
    ["coalesce", [null], /Every argument is null/],
    ["coalescelist", [[], [1], UNKNOWN], [1]],
    ["compact", [["", null, 0, partly("a?")]], ["0", "a?"]],
    ["compact", [["a", UNKNOWN]], "?"],
    ["concat", [list(1), list("a")], ["1", "a"]],
    ["concat", [[1], [UNKNOWN]], [1, "?"]],
    ["concat", [set(1)], /Expected a list/],
    ["contains", [[UNKNOWN, "a"], "a"], true],
    ["contains", [[UNKNOWN, "a"], "b"], "?"],
    ["contains", [[2], "2"], false],
    ["distinct", [[2, "1", 1, 2]], ["2", "1"]],
    ["element", [[UNKNOWN, "b", "c"], -4], "c"],
    ["element", [[], 0], /empty/],
    ["flatten", [[[1, [null]], set("a")]], [1, null, "a"]],
    ["flatten", [[[1], UNKNOWN]], "?"],
    ["index", [map({ a: 1 }), "a"], 1],
    ["index", [["a"], "0"], /must be a number/],
    ["length", [[UNKNOWN, UNKNOWN]], 2],
    ["length", [set(UNKNOWN, "a")], "?"],
    ["length", ["text"], /list or map/],
    ["range", [2, -1], [2, 1, 0]],
    ["range", [1, 2, 0.5], [1, 1.5]],
    ["range", [0, 1, 0], /at most 1024/],
    ["range", [0, 1, -1], /away from the end/],
    ["slice", [[1, 2, 3], 1, 2], [2]],
    ["slice", [[1], 1, 0], /start/],
    ["sort", [[9, 10, "Z"]], ["10", "9", "Z"]],
  ]);
});

describe("map functions", () => {
  checkCalls([
    ["keys", [{ z: UNKNOWN, a: 1 }], ["a", "z"]],
    ["values", [{ z: UNKNOWN, a: 1 }], [1, "?"]],
    ["lookup", [{ a: null, b: UNKNOWN }, "a", 1], null],
    ["lookup", [map({ a: "x" }), "b", 1], "1"],
    ["lookup", [map({ a: 1 }), "a", "x"], /Expected a number/],
    ["lookup", [{}, "a", null], /cannot be null/],
    ["merge", [{ a: 1, b: 1 }, null, { a: UNKNOWN }], { a: "?", b: 1 }],
    ["merge", [{ a: 1 }, UNKNOWN], "?"],
    [
      "zipmap",
      [
        [1, "b"],
        [true, UNKNOWN],
      ],
      { 1: true, b: "?" },
    ],
    ["zipmap", [["a"], []], /one value for each key/],
  ]);
});

describe("set functions", () => {
  checkCalls([
    ["setunion", [[2, 1], ["1"], []], ["1", "2"]],
    ["setunion", [[1], [true]], /no type in common/],
    [
      "setintersection",
      [
        [3, 2, 2, 1],
        [2, 3],
        [3, 2, 0],
      ],
      [2, 3],
    ],
    ["setintersection", [[1], [UNKNOWN]], "?"],
    [
      "setproduct",
      [["b", "a"], [1]],
      [
        ["b", 1],
        ["a", 1],
      ],
    ],
    [
      "setproduct",
      [["b", "a"], set(1)],
      [
        ["a", 1],
        ["b", 1],
      ],
    ],
    ["setproduct", [["a"], []], []],
  ]);
});

describe("number functions", () => {
  checkCalls([
    ["abs", [-0.5], 0.5],
    ["ceil", [-0.5], 0],
    ["floor", [-0.5], -1],
    ["log", [1000, 10], 2.9999999999999996],
    ["log", [-1, 10], /not a real number/],
    ["max", [1, "2.5", 2], 2.5],
    ["min", [0.5, -3], -3],
    ["parseint", ["-Ff", 16], -255],
    ["parseint", ["aA", 62], 656],
    ["parseint", ["2", 2], /base 2/],
    ["pow", [2, 0.5], Math.SQRT2],
    ["pow", [10, -3], 0.001],
    ["signum", [-4], -1],
    ["signum", [0.5], /whole number/],
  ]);
});

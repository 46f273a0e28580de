import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { functionNames } from "../../../src/hcl/functions/index.js";
import { ValueError } from "../../../src/hcl/values/value.js";
import { LimitError } from "../../../src/support/limits.js";
import { FUZZ } from "../../generators/settings.js";
import { list, map, partly, set, UNKNOWN } from "../values/samples.js";
import { call, checkCalls } from "./calls.js";

describe("every function", () => {
  checkCalls([
    ["upper", [], /takes 1 argument, but this call has 0/],
    ["range", [1, 2, 3, 4], /takes 1 to 3 arguments/],
    ["max", [], /at least 1 argument/],
    ["upper", [partly("a?")], "?"],
    ["substr", [UNKNOWN, "x", 1], /Expected a number/],
    ["replace", ["ex", "x", "\u0301"], "é"],
    ["toString", [], /no function/],
  ]);

  it("is listed once", () => expect(new Set(functionNames()).size).toBe(83));

  it("names the argument at fault", () =>
    expect(() => call("replace", ["a", [], "b"])).toThrow(expect.objectContaining({ argument: 1 })));

  it("answers any arguments with a value or a clear refusal", () => {
    const scalars = [
      null,
      true,
      0,
      -1,
      2.5,
      1e18,
      Infinity,
      "",
      "%5.2f",
      "10.0.0.0/8",
      "\ud800",
      UNKNOWN,
      partly("a?"),
    ];
    const collections = [[], {}, [null], [[1], "a"], { a: UNKNOWN }, list("a"), set(1, UNKNOWN), map({ a: 1 })];
    const argument = fc.oneof(fc.constantFrom<unknown>(...scalars, ...collections), fc.string());
    for (const name of functionNames()) {
      const answers = fc.property(fc.array(argument, { maxLength: 3 }), (args) => {
        try {
          return call(name, args) !== undefined;
        } catch (error) {
          return error instanceof ValueError || error instanceof LimitError;
        }
      });
      expect({ name, arguments: fc.check(answers, FUZZ).counterexample }).toEqual({ name, arguments: null });
    }
  });
});

describe("limits", () => {
  const hundred = Array.from({ length: 100 }, (_, index) => index);
  const long = "a\n".repeat(10_000);
  const aliases = hundred.map((index) => `- &a${index + 1} [*a${index}, *a${index}]`);

  it.each<[string, unknown[]]>([
    ["setproduct", [hundred, hundred, hundred, hundred]],
    ["format", ["%999999999999s", "a"]],
    ["format", ["%.999999999f", 1]],
    ["format", ["%[1]s".repeat(1000), long]],
    ["formatlist", ["%1000000d", [...hundred, ...hundred]]],
    ["indent", [10_000, long]],
    ["replace", [long, "", long]],
    ["regex_replace", [long, "a", long]],
    ["join", [long.repeat(10), hundred]],
    ["jsonencode", ["<".repeat(9_000_000)]],
    ["jsondecode", ["[".repeat(100_000)]],
    ["yamldecode", ["[".repeat(100_000)]],
    ["yamldecode", ["- ".repeat(100_000)]],
    ["yamldecode", [`- &a0 x\n${aliases.join("\n")}`]],
  ])("stops a runaway %s", (name, args) => expect(() => call(name, args)).toThrow(LimitError));
});

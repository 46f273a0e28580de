import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { BinaryOperator } from "../../../src/hcl/ast.js";
import { asNumber, asString } from "../../../src/hcl/values/convert.js";
import { fromFloat, fromInteger, parseNumber, toFloat, toInteger } from "../../../src/hcl/values/number.js";
import { applyBinary } from "../../../src/hcl/values/operators.js";
import { FUZZ } from "../../generators/settings.js";

describe("numbers", () => {
  it.each([
    ["007", "7"],
    ["+1.50", "1.5"],
    [".25", "0.25"],
    ["3.", "3"],
    ["0.1", "0.1"],
    ["-2.5e-7", "-0.00000025"],
    ["1E25", "10000000000000000000000000"],
    ["1p4", "16"],
    ["123456789012345678901234567890.5", "123456789012345678901234567890.5"],
    ["-inf", "-Inf"],
    ["1e999999999", "+Inf"],
    ["1e-999999999", "0"],
  ])("reads %s and prints %s", (text, printed) => expect(asString(asNumber(text))).toBe(printed));

  it.each(["", ".", "-", " 1", "1 ", "0x10", "1_000", "1e", "NaN", "Infinity", "1e99999999999"])("refuses %j", (text) =>
    expect(parseNumber(text)).toBeUndefined(),
  );

  it.each<[string, BinaryOperator, string, string]>([
    ["9007199254740991", "+", "2", "9007199254740993"],
    ["4294967296", "*", "4294967297", "18446744078004518912"],
    ["0.5", "+", "0.5", "1"],
    ["7", "/", "2", "3.5"],
    ["1", "/", "3", `0.${"3".repeat(154)}5`],
    ["-1", "/", "0", "-Inf"],
    ["-7", "%", "3", "-1"],
    ["7.5", "%", "2", "1.5"],
    ["7", "%", "0", "7"],
    ["1e30", ">", "999999999999999999999999999999.5", "true"],
    ["0.1", "<=", "0.10", "true"],
  ])("computes %s %s %s", (left, operator, right, result) =>
    expect(asString(applyBinary(operator, left, right))).toBe(result),
  );

  it("has no result for zero divided by zero", () => expect(() => applyBinary("/", 0, 0)).toThrow("no result"));

  it("keeps whole numbers exact", () =>
    fc.assert(
      fc.property(fc.bigInt(-(2n ** 200n), 2n ** 200n), fc.bigInt(-(2n ** 200n), 2n ** 200n), (left, right) => {
        const product = applyBinary("*", fromInteger(left), fromInteger(right));
        expect(toInteger(asNumber(applyBinary("-", product, fromInteger(left))))).toBe(left * right - left);
      }),
      FUZZ,
    ));

  it("agrees with JavaScript about floats", () =>
    fc.assert(
      fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (float) => {
        expect(toFloat(fromFloat(float))).toBe(float);
        expect(toFloat(asNumber(String(float)))).toBe(float);
      }),
      FUZZ,
    ));
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { matchesName } from "../../src/support/glob.js";
import { FUZZ } from "../generators/settings.js";

const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });

it("matches as the equivalent regular expression does", () => {
  fc.assert(
    fc.property(textOf("a", "/", "*", "?"), textOf("a", "/", "*", "😀"), (pattern, name) => {
      const expression = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`, "u");
      expect(matchesName(pattern, name)).toBe(expression.test(name));
    }),
    FUZZ,
  );
});

it("finishes on a pattern that makes a backtracking matcher explode", () => {
  expect(matchesName(`${"*a".repeat(50)}b`, "a".repeat(10_000))).toBe(false);
});

import { describe, expect, it } from "vitest";
import { compileRegexp } from "../../src/syntax/regexp.js";

describe("compileRegexp", () => {
  it.each([
    ["", "anything", true],
    ["^web-[0-9]+$", "web-12", true],
    ["^web-[0-9]+$", "web-12\n", false],
    ["(?i)LINUX|[[:digit:]]{2}\\z", "gnu/linux", true],
    ["(?P<a>x)(?P<a>y)[(?P<a>]", "xyP", true],
    ["^(a+)+$", `${"a".repeat(5000)}b`, false],
  ])("matches with %j", (pattern, text, matches) => {
    expect(compileRegexp(pattern).regexp.test(text)).toBe(matches);
  });

  it.each([
    ["*.example", "*", "nothing to repeat"],
    ["a(?!b)", "(?!", "ahead or behind"],
    ["(a)\\1", "\\1", "refers back"],
    ["a++", "++", "straight after"],
    ["[z-a]", "z-a", "range"],
    ["(a", "(a", "never closed"],
    ["a{1001}", "{1001}", "1000"],
  ])("refuses %j", (pattern, place, cause) => {
    const { error } = compileRegexp(pattern);
    expect(error).toMatchObject({ cause: "invalid", message: expect.stringContaining(cause) });
    expect(pattern.slice(error.start, error.end)).toBe(place);
  });

  it("notes the way of naming a group that older versions refuse", () => {
    expect(compileRegexp("(?<a>x)").regexp.hasShortGroupName).toBe(true);
    expect(compileRegexp("(?P<a>x)\\(?<a>").regexp.hasShortGroupName).toBe(false);
  });

  it("declines costly patterns without calling them invalid", () => {
    for (const pattern of ["a".repeat(20_000), "a{1000}".repeat(100), `(?i)${"[b-\\x{1e900}]".repeat(200)}`]) {
      expect(compileRegexp(pattern).error.cause).toBe("too-costly");
    }
  });
});

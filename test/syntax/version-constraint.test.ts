import { describe, expect, it } from "vitest";
import { parseVersionConstraint, satisfiesConstraint } from "../../src/syntax/version-constraint.js";

describe("version constraints", () => {
  it.each([
    ["version", ">= 1.9.0", "1.10.1", true],
    ["version", " >1 , != v1.5", "1.5.0+ent", false],
    ["version", "1.2", "1.2.0.0", true],
    ["version", "~> 1.2", "1.9", true],
    ["version", "~> 1.2.3", "1.3.0", false],
    ["version", ">= 5.0", "6.8.0-49-generic", false],
    ["semver", ">= 5.0", "6.8.0-49-generic", true],
    ["version", "> 1.0rc.2", "1.0.0-rc.10", true],
    ["semver", "< 1.0.0", "1.0.0-beta", true],
    ["version", "!= 1", "linux", false],
  ])("under %s, tries %j on %s", (scheme, text, version, passes) => {
    expect(satisfiesConstraint(parseVersionConstraint(text, scheme).constraint, version)).toBe(passes);
  });

  it.each([
    ["version", ">= 1,", "", "missing"],
    ["version", "> 1, == 2", "== 2", "operator"],
    ["version", "^1.2", "^1.2", "operator"],
    ["version", ">= 1 < 2", ">= 1 < 2", "commas"],
    ["version", "1 || 2", "1 || 2", "`||`"],
    ["version", "1.x", "1.x", "not a version"],
    ["semver", "1.2rc1", "1.2rc1", "not a version"],
    ["semver", "~> 1.2", "~> 1.2", "not `semver`"],
  ])("under %s, refuses %j", (scheme, text, place, cause) => {
    const { error } = parseVersionConstraint(text, scheme);
    expect([text.slice(error.start, error.end), error.message]).toEqual([place, expect.stringContaining(cause)]);
  });
});

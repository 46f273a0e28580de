import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { ruleIndexSource, rulePages } from "../../scripts/generated-files.js";
import { allClaims } from "../nomad/harness/claim.js";
import { SAFE_FIXES } from "../nomad/safe-fixes.js";
import { lint, lintWith } from "../support/lint.js";

describe("generated files (run `npm run generate`)", () => {
  it("index every rule, under the id that its path gives", () => {
    expect(readFileSync("rules/index.ts", "utf8")).toBe(ruleIndexSource());
    expect(ruleIndexSource().match(/(?<=from "\.\/).*(?=\.js")/g)).toEqual(BUILT_IN_RULES.map(({ id }) => id));
  });

  it("hold a current page for every rule, and no other", () => {
    const pages = rulePages(BUILT_IN_RULES);
    for (const [path, text] of pages) expect(readFileSync(path, "utf8")).toBe(text);
    const written = readdirSync("docs/rules", { recursive: true, encoding: "utf8" }).filter((file) =>
      file.endsWith(".md"),
    );
    expect(written).toHaveLength(BUILT_IN_RULES.length);
  });
});

describe("a rule's `evidence`", () => {
  it("is `observed` exactly where test/nomad observes the rule", () => {
    // A real server refuses the bad example of each of these.
    const refused = BUILT_IN_RULES.filter(({ category, examples }) => category === "invalid" && examples);
    const observed = new Set([...refused.map(({ id }) => id), ...allClaims().map(({ rule }) => rule)]);
    const stated = BUILT_IN_RULES.filter(({ evidence }) => evidence === "observed").map(({ id }) => id);
    expect(stated.sort()).toEqual([...observed].sort());
  });

  it("is given by every rule that says what Nomad will do, unless it asks the cluster", () => {
    const silent = BUILT_IN_RULES.filter(
      ({ id, category, evidence }) =>
        ["invalid", "broken", "suspicious", "deprecated"].includes(category) && !id.startsWith("cluster/") && !evidence,
    );
    expect(silent.map(({ id }) => id)).toEqual([]);
  });
});

it("has jobs for test/nomad to try each safe fix on", () => {
  const safe = BUILT_IN_RULES.filter(({ fix }) => fix === "safe").map(({ id }) => id);
  expect(Object.keys(SAFE_FIXES).sort()).toEqual(safe);
});

describe.each(BUILT_IN_RULES.flatMap(({ id, examples }) => (examples ? [{ id, ...examples }] : [])))(
  "$id",
  ({ id, bad, good, options, files }) => {
    it("reports its bad example", async () => {
      expect((await lintWith(id, bad, { options, files })).map(({ rule }) => rule)).toContain(id);
    });

    it("accepts its good example, in which no other rule finds an error", async () => {
      expect(await lintWith(id, good, { options, files })).toEqual([]);
      expect((await lint(good, { files })).filter(({ level }) => level === "error")).toEqual([]);
    });
  },
);

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { ruleIndexSource, rulePages } from "../../scripts/generated-files.js";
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

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { nomadLint } from "./support/cli.js";

const readme = readFileSync("README.md", "utf8");
const pages = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

it("shows real output in the README", async () => {
  const { stdout } = await nomadLint(".", manifest.scripts.demo.split(" ").slice(2));
  expect(stdout).toContain(/```text\n([^]+?)```/.exec(readme)![1]);
});

it("lists every page in the README", () => {
  expect(pages.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

it("links only to files that exist", () => {
  const broken = ["README.md", ...pages].flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(dirname(page), target!)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

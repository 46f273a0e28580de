import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, it } from "vitest";

/** From the top down. A part may import only from the rows below its own. docs/architecture.md shows the same table. */
const LAYERS = [
  ["cli", "index"],
  ["editor"],
  ["run"],
  ["rules", "plan"],
  ["report", "policy", "cluster", "crontab"],
  ["findings"],
  ["config", "sources"],
  ["engine"],
  ["analysis"],
  ["jobspec"],
  ["template"],
  ["hcl"],
  ["syntax"],
  ["support"],
];

const sources = ["src", "rules"].flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => ({ path: join(root, name), text: readFileSync(join(root, name), "utf8") })),
);

function partOf(path: string) {
  const [root, folder] = path.split(sep);
  return root === "src" ? folder!.replace(/\.[jt]s$/, "") : root!;
}

const depthOf = (part: string) => LAYERS.findIndex((layer) => layer.includes(part));

it("gives every part a layer", () => {
  expect(sources.filter(({ path }) => depthOf(partOf(path)) === -1).map(({ path }) => path)).toEqual([]);
});

it("imports only downward", () => {
  const upward = sources.flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import\()"(\.[^"]+\.js)"/g)]
      .map(([, specifier]) => partOf(join(dirname(path), specifier!)))
      .filter((target) => target !== partOf(path) && depthOf(target) <= depthOf(partOf(path)))
      .map((target) => `${path} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

it("touches `process` only in the command", () => {
  const users = sources.filter(
    ({ path, text }) => /^(?!\s*(?:\/?\*|\/\/)).*\bprocess\.[a-z]/m.test(text) && depthOf(partOf(path)) > 0,
  );
  // There it is the text of another thread's program.
  expect(users.map(({ path }) => path)).toEqual([join("src", "hcl", "hcl2json.ts")]);
});

it("reads the user's files only through `Files`", () => {
  const users = sources.filter(({ text }) => text.includes('"node:fs"')).map(({ path }) => path.replaceAll(sep, "/"));
  // The others write, or read what is not the project's: the command's own chunks, and certificates.
  expect(users.filter((path) => !path.startsWith("src/cli/")).sort()).toEqual([
    "src/cluster/client/tls.ts",
    "src/hcl/hcl2json.ts",
    "src/sources/git/trusted-files.ts",
    "src/support/files.ts",
    "src/support/write-atomically.ts",
  ]);
});

it("keeps the cluster's client out of the rules", () => {
  expect(sources.filter(({ path, text }) => partOf(path) === "rules" && text.includes("src/cluster/"))).toEqual([]);
});

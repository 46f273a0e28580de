import { expect, it } from "vitest";
import { folderWith, nomadLint } from "../support/cli.js";
import { job, lintProject } from "./terraform/project.js";

const COUNT = job({ count: "[[ .web.n ]]" });
const BAD_COUNT = ["valid/group a.nomad:3"];

it.each([
  ["levant.yaml", 'web:\n  "n": -1\n', 2],
  ["levant.json", '{\n"web": { "n": -1 } }', 2],
  ["levant.tf", 'variable "web" {\n\n  default = { n = -1 }\n}', 3],
])("takes %s by default, or by name", async (name, text, line) => {
  const named = name.replace("levant", "prod");
  for (const [file, varFiles] of [
    [name, []],
    [named, [named]],
  ] as const) {
    const { errors, first, entries } = await lintProject({ "a.nomad": COUNT, [file]: text }, { varFiles });
    expect(errors).toEqual(BAD_COUNT);
    expect(first?.related).toMatchObject([{ file, line }]);
    expect(entries["a.nomad"]).toMatchObject({ status: "linted", renderer: "levant" });
  }
});

it("prefers a later file, and a flag to any", async () => {
  const files = {
    "a.nomad": job({ count: "[[ .count ]]" }),
    "levant.yml": "count: -1",
    "b.yml": "count: 1",
    "c.yml": "count: -1",
  };
  expect((await lintProject(files, { varFiles: ["b.yml"] })).errors).toEqual([]);
  expect((await lintProject(files, { varFiles: ["b.yml", "c.yml"] })).errors).toEqual(BAD_COUNT);
  expect((await lintProject(files, { vars: { count: "2" } })).errors).toEqual([]);
  expect((await lintProject({ "a.nomad": COUNT }, { vars: { "web.n": "-1" } })).errors).toEqual(BAD_COUNT);
});

it("knows a template by an action with a number in it", async () => {
  const files = { "a.nomad": job({ count: "[[ subtract 2 .count ]]" }), "levant.yaml": "count: 1" };
  expect((await lintProject(files)).errors).toEqual(BAD_COUNT);
});

it("reads a template without values around its holes", async () => {
  const { entries } = await lintProject({ "a.nomad": COUNT });
  expect(entries["a.nomad"]).toEqual({ path: "a.nomad", kind: "job", status: "partial", reason: expect.any(String) });
});

it("takes a missing name for unknown, unless the template tests for it", async () => {
  const lint = (count: string, strictInput = false) =>
    lintProject({ "a.nomad": job({ count }), "levant.yaml": "other: 1" }, { strictInput });
  for (const count of ["[[ .a.b ]]", '[[ index . "a-b" ]]', '[[ consulKey "n" ]]', '[[ env "N" | parseInt ]]'])
    expect(await lint(count)).toMatchObject({ errors: [], entries: { "a.nomad": { status: "linted" } } });
  for (const count of ["[[ or .a -1 ]]", "[[ .a | default -1 ]]", "[[ if .a ]]1[[ else ]]-1[[ end ]]"])
    expect((await lint(count)).errors).toEqual(BAD_COUNT);
  expect((await lint("[[ .a ]]", true)).errors).toEqual(["valid/render a.nomad:3"]);
});

it.each([
  [job({ count: "[[ .a | nope ]]" }), "a: 1", "a.nomad:3"],
  [job({ count: "[[ .a | subtract 1 ]]" }), "a: one", "a.nomad:3"],
  [COUNT, "a: 1\n b: [", "levant.yaml:1"],
  [COUNT, "- 1", "levant.yaml:1"],
])("reports what Levant refuses: %#", async (text, values, place) => {
  expect((await lintProject({ "a.nomad": text, "levant.yaml": values })).errors).toEqual([`valid/render ${place}`]);
});

it("prints what Levant's functions give", async () => {
  const calls = [
    [".five | subtract 2", "3"],
    [".five | divide 2", "2"],
    ["levantAdd 1 1.5", "2.5"],
    ['replace "a" "b" "aa"', "bb"],
    ['levantReplace "aa" "a" "b"', "bb"],
    ["range $i := loop 1 3 ]][[ $i ]][[ end", "12"],
    ['runeToUpper "abc" 1', "aBc"],
    ['(fileContents "a.json" | parseJSON).a', "1"],
  ];
  const text = job({ count: "[[ .five ]]" }) + calls.map(([call]) => `# [[ ${call} ]]\n`).join("");
  const cwd = folderWith({ "a.nomad": text, "levant.yaml": "five: 5", "a.json": '{ "a": 1 }' });
  const stdout = job({ count: "5" }) + calls.map(([, result]) => `# ${result}\n`).join("");
  expect(await nomadLint(cwd, ["render", "a.nomad"])).toEqual({ status: 0, stdout, stderr: "" });
});

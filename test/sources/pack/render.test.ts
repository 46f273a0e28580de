import { describe, expect, it } from "vitest";
import { job, lintProject } from "../terraform/project.js";
import { metadata, pack, TEMPLATE, variable, within } from "./packs.js";

const COUNT = { count: '[[ var "n" . ]]' };
const BAD_COUNT = `valid/group ${TEMPLATE}:3`;
const RENDER = (line: number, file = TEMPLATE) => `valid/render ${file}:${line}`;

describe("a pack's values", () => {
  it.each(['var "n" .', 'must_var "n" $', "(vars .).n", ".my.n", ".web.n"])("reach %s", async (read) => {
    const { errors, first, entries } = await lintProject(pack({ count: `[[ ${read} ]]` }, variable("n", "-1")));
    expect(errors).toEqual([BAD_COUNT]);
    expect(first?.related).toMatchObject([{ file: "variables.hcl", line: 2 }]);
    expect(entries[TEMPLATE]).toMatchObject({ status: "linted", renderer: "pack" });
  });

  it("come from the environment, a file and a flag, in that order", async () => {
    const files = pack(COUNT, variable("n", "1", "number"), { "good.hcl": "n = 2", "bad.json": '{ "n": -1 }' });
    const env = { NOMAD_PACK_VAR_n: "-1" };
    expect((await lintProject(files, { env })).errors).toEqual([BAD_COUNT]);
    expect((await lintProject(files, { env, varFiles: ["good.hcl"] })).errors).toEqual([]);
    const { first } = await lintProject(files, { varFiles: ["good.hcl", "bad.json"] });
    expect(first?.related).toMatchObject([{ file: "bad.json" }]);
    expect((await lintProject(files, { varFiles: ["bad.json"], vars: { n: "3" } })).errors).toEqual([]);
  });

  it("differ by environment", async () => {
    const config = "environments:\n  dev: {}\n  prod:\n    varFiles: [prod.hcl]\n";
    const files = pack(COUNT, variable("n", "1"), { ".nomad-lint.yaml": config, "prod.hcl": "n = -1" });
    expect((await lintProject(files)).first).toMatchObject({ rule: "valid/group", environments: ["prod"] });
  });

  it("hold the finding when a part of them is wrong", async () => {
    const data = "<<-EOT\n    fine\n    {{ nope }}\n  EOT";
    const task = 'template {\n destination = "local/a"\n data = <<EOF\n[[ var "data" . ]]\nEOF\n}';
    const { first } = await lintProject(pack({ task }, variable("data", data)));
    expect(first).toMatchObject({ file: "variables.hcl", line: 4, column: 8, job: TEMPLATE });
  });

  it("take a suppression comment for a finding that lies in them", async () => {
    const task = 'template {\n destination = "local/a"\n data = [[ var "data" . | quote ]]\n}';
    const variables = (rule: string) => `# nomad-lint-ignore ${rule} -- a test\n${variable("data", '"{{ nope }}"')}`;
    expect(await lintProject(pack({ task }, variables("template/*")))).toMatchObject({
      errors: [],
      hidden: { suppressed: 1 },
    });
    expect((await lintProject(pack({ task }, variables("valid/*")))).errors).toHaveLength(1);
  });

  it("may be absent under a `range` in the first generation only", async () => {
    const statusWith = async (read: string) => {
      const files = pack(
        { task: `[[ range ${read} ]]leader = true[[ end ]]` },
        variable("x", undefined, "list(string)"),
      );
      return (await lintProject(files)).entries[TEMPLATE]?.status;
    };
    expect([await statusWith(".my.x"), await statusWith('var "x" .')]).toEqual(["linted", "partial"]);
  });

  it("are unknown where they are required, or come from outside", async () => {
    const task = `env {\n A = [[ env "HOME" | quote ]]\n B = "[[ now ]] [[ uuidv4 ]] [[ nomadRegions ]]"\n}`;
    const files = pack({ ...COUNT, task }, variable("n", undefined, "number"));
    expect(await lintProject(files)).toMatchObject({ errors: [], entries: { [TEMPLATE]: { status: "linted" } } });
    expect((await lintProject(files, { strictInput: true })).errors).toEqual([RENDER(1, "variables.hcl")]);
  });

  it("make the job partial where an unknown one decides", async () => {
    const files = pack({ task: '[[ if var "on" . ]]leader = true[[ end ]]' }, variable("on", undefined, "bool"));
    expect((await lintProject(files)).entries[TEMPLATE]).toMatchObject({ status: "partial", reason: /var\.on/ });
  });

  it.each([
    ['[[ if var "x" . ]]user = [[ var "x" . | quote ]][[ end ]]'],
    ['[[ if not (var "x" .) ]][[ fail "Set x." ]][[ end ]]user = [[ var "x" . | quote ]]'],
  ])("may be absent or demanded, as in %s", async (task) => {
    const report = await lintProject(pack({ task }, variable("x", undefined, "string")));
    expect(report).toMatchObject({ errors: [], entries: { [TEMPLATE]: { status: "linted" } } });
  });

  it("get the optional attributes of their type", async () => {
    const variables = variable("all", "[{}]", "list(object({ n = optional(number, -1) }))");
    const files = pack({ count: '[[ range var "all" . ]][[ .n ]][[ end ]]' }, variables);
    expect((await lintProject(files)).errors).toEqual([BAD_COUNT]);
  });
});

it("reports a value that is left out on its own line", async () => {
  const files = pack({ count: "[[ $n := 1 ]]\n[[- if false ]]\n\n[[ end ]]" });
  expect((await lintProject(files)).errors).toEqual([`valid/syntax ${TEMPLATE}:3`]);
});

describe("what nomad-pack refuses", () => {
  const validated =
    'variable "n" {\n default = 0\n validation {\n condition = var.n > 0\n error_message = "Too few."\n }\n}';
  it.each([
    ["a template that does not parse", pack({ task: "[[ if true ]]" }), RENDER(9)],
    ["an unknown function", pack({ task: '[[ if false ]][[ include "a" . ]][[ end ]]' }), RENDER(9)],
    ["an unknown helper", pack({ task: '[[ template "a" . ]]' }), RENDER(9)],
    ["the wrong dot", pack({ count: '[[ range list 1 ]][[ var "n" . ]][[ end ]]' }, variable("n", "1")), RENDER(3)],
    ["missing parentheses", pack({ count: '[[ len var "n" . ]]' }, variable("n", "[]")), RENDER(3)],
    ["both generations at once", pack({ ...COUNT, image: "[[ .my.n ]]" }, variable("n", "1")), RENDER(7)],
    ["a broken helper", pack({}, "", { "templates/_a.tpl": "\n[[ end ]]" }), RENDER(2, "templates/_a.tpl")],
    ["a default of another type", pack(COUNT, variable("n", '"a"', "number")), RENDER(3, "variables.hcl")],
    ["a default that is not valid", pack(COUNT, validated), RENDER(2, "variables.hcl")],
    ["broken variables", pack(COUNT, 'variable "n" {\n default = = 1\n}'), RENDER(2, "variables.hcl")],
    [
      "endless recursion",
      pack({ task: '[[ define "a" ]][[ template "a" ]][[ end ]][[ template "a" ]]' }),
      `lint/limit ${TEMPLATE}:1`,
    ],
  ])("includes %s", async (_, files, error) => {
    expect((await lintProject(files)).errors).toEqual([error]);
  });

  it("includes a broken var file", async () => {
    const files = pack(COUNT, variable("n", "1"), { "prod.hcl": "\nn = = 1\n" });
    expect((await lintProject(files, { varFiles: ["prod.hcl"] })).errors).toEqual([RENDER(2, "prod.hcl")]);
  });
});

describe("an undeclared variable", () => {
  const only = ["pack/undeclared-variable"];
  it.each([
    '"[[ var "usr" . ]]"',
    '"[[ .my.usr ]]"',
    '"[[ .web.usr ]]"',
    '"[[ if eq 1 2 ]][[ var "usr" $ ]][[ end ]]"',
    '"[[ var (print "u" "sr") . ]]"',
  ])("is reported in %s", async (value) => {
    const { findings } = await lintProject(pack({ task: `user = ${value}` }, variable("user", '"a"')), { only });
    expect(findings).toMatchObject([{ line: 9, help: "Did you mean `user`?" }]);
  });

  it("is not reported for a key of a map, or in a helper that no job runs", async () => {
    const helpers = { "templates/_a.tpl": '[[ define "a" ]][[ var "other" . ]][[ end ]]' };
    const files = pack({ task: 'user = "[[ var "map.key" . ]]"' }, variable("map", "{}"), helpers);
    expect((await lintProject(files, { only })).findings).toEqual([]);
  });
});

describe("dependencies", () => {
  const needs = (...blocks: string[]) => ({ "metadata.hcl": metadata("web", blocks.join("\n")) });
  const child = (read: string) => ({
    ...pack({ name: '[[ "child" ]]', count: read }, variable("n", "1")),
    "metadata.hcl": metadata("child"),
  });
  const aliased = needs('dependency "child" { alias = "a" }', 'dependency "child" { alias = "b" }');

  it("are rendered for each alias", async () => {
    const files = { ...pack({}), ...aliased, ...within("deps/child", child('[[ var "n" . ]]')), "v.hcl": "b.n = -1" };
    const { errors, first } = await lintProject(files, { varFiles: ["v.hcl"], only: ["valid/*"] });
    expect(errors).toEqual([`valid/group deps/child/${TEMPLATE}:3`]);
    expect(first?.related).toMatchObject([{ file: "v.hcl", line: 1, column: 7 }]);
  });

  it.each([
    ['[[ var "n" .child ]]', "child.n = -1"],
    ["[[ .child.n ]]", "child = { n = -1 }"],
  ])("show their variables to %s", async (count, values) => {
    const files = {
      ...pack({ count }),
      ...needs('dependency "child" {}'),
      ...within("deps/child", child("1")),
      "v.hcl": values,
    };
    expect((await lintProject(files, { varFiles: ["v.hcl"] })).errors).toEqual([BAD_COUNT]);
  });

  const user = { ...pack({ task: '[[ template "user" . ]]' }), ...needs('dependency "lib" { source = "../lib" }') };
  const library = { "metadata.hcl": metadata("lib"), "templates/_a.tpl": '[[ define "user" ]]\nusr = "a"[[ end ]]' };

  it.each(["web/deps/lib", "lib"])("lend their helpers from %s", async (folder) => {
    const { errors } = await lintProject({ ...within("web", user), ...within(folder, library) });
    expect(errors).toEqual([`valid/schema ${folder}/templates/_a.tpl:2`]);
  });

  it("that have not been fetched leave the template to be read around its holes", async () => {
    const { errors, entries } = await lintProject(user);
    expect(errors).toEqual([]);
    expect(entries[TEMPLATE]).toMatchObject({ status: "partial", reason: expect.stringContaining("lacks `lib`") });
  });
});

describe("switches", () => {
  const behind = (text: string, condition = 'var "on" .') => ({ task: `[[ if ${condition} ]]${text}[[ end ]]` });
  const off = variable("on", "false");
  const messages = async (...args: Parameters<typeof lintProject>) =>
    (await lintProject(...args)).findings
      .filter(({ level }) => level === "error")
      .map(({ message }) => message.replace(/.*This happens/, ""));

  it.each([
    [behind("usr = 1"), off, " with `on = true`."],
    [behind("usr = 1", 'not (var "on" .)'), variable("on", "true"), " with `on = false`."],
    [behind("usr = 1", 'var "tls.on" .'), variable("tls", "{ on = false }"), " with `tls.on = true`."],
    [
      behind('[[ if var "too" . ]]usr = 1[[ end ]]'),
      off + variable("too", "false"),
      " with `on = true` and `too = true`.",
    ],
    [behind("usr = 1"), variable("on", undefined, "string"), " with a value for `on`."],
  ])("are tried, and named in the finding: %#", async (text, variables, ending) => {
    expect(await messages(pack(text, variables))).toEqual([ending]);
  });

  it("reach a job that is off as a whole", async () => {
    const { errors, entries } = await lintProject(pack(`[[ if var "on" . ]]${job({ count: "-1" })}[[ end ]]`, off));
    expect(errors).toEqual([BAD_COUNT]);
    expect(entries[TEMPLATE]).toMatchObject({ status: "linted", reason: "It renders to nothing with these values." });
  });

  it("do not repeat what the deployed job has", async () => {
    const { errors, first } = await lintProject(pack({ ...behind("leader = true"), count: "-1" }, off));
    expect(errors).toEqual([BAD_COUNT]);
    expect(first?.message).not.toContain("This happens");
  });

  it.each([
    ["an empty default that goes with it", behind('kill_timeout = "[[ var "t" . ]]x"'), off + variable("t", '""')],
    ["values that the pack rules out", behind('[[ fail "No." ]]usr = 1'), off],
    [
      "text that only goes away",
      job().replace(/task[^]*\n {4}}/, '[[ if var "on" . ]]$&[[ end ]]'),
      variable("on", "true"),
    ],
    ["what a comment suppresses", behind("usr = 1 # nomad-lint-ignore valid/schema -- a test\n"), off],
  ])("say nothing of %s", async (_, text, variables) => {
    expect(await messages(pack(text, variables))).toEqual([]);
  });

  it("are left alone once someone has set them", async () => {
    expect(await messages(pack(behind("usr = 1"), variable("on", "false", "bool")), { vars: { on: "false" } })).toEqual(
      [],
    );
  });

  it("are not judged by policy", async () => {
    const image = '[[ if var "on" . ]]evil.example/a:1[[ else ]]good.example/a:1[[ end ]]';
    const policy =
      "id: team/registry\nmessage: Wrong registry.\nlevel: error\ngiven: $.TaskGroups[*].Tasks[*].Config.image\nthen:\n  pattern: ^good\n";
    const rest = { ".nomad-lint.yaml": "policies: [policy.yaml]", "policy.yaml": policy };
    const files = pack({ image }, variable("on", "false", "bool"), rest);
    expect((await lintProject(files)).errors).toEqual([]);
    expect((await lintProject(files, { vars: { on: "true" } })).errors).toEqual([`team/registry ${TEMPLATE}:7`]);
  });
});

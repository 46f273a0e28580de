import { expect, it } from "vitest";
import { lint, read } from "../support/lint.js";

it("reports a template's own syntax error, which no rendering would mend", async () => {
  const findings = await lint({ group: "count = [[ .count ]]", task: 'env {\n  "A" = "b"\n}' });
  expect(findings).toMatchObject([{ rule: "valid/syntax", excerpt: expect.stringContaining('"A"') }]);
});

it("reports that error beside escapes, and on a line with a later hole", async () => {
  const job = { task: 'env {\n  B = "$${NOMAD_PORT_http}"\n  "A" = "${a}"\n}' };
  expect(await lint(job, { filename: "a.tftpl" })).toMatchObject([
    { rule: "valid/syntax", excerpt: expect.stringContaining('"A"') },
  ]);
});

it("does not blame a template for an error that follows a hole", async () => {
  expect(await read({ group: "count = ${a} 1 2" }, { filename: "a.tftpl" })).toMatchObject({ problems: [] });
});

it.each([
  ["a.nomad", "[[ .version ]]"],
  ["a.tftpl", "${version}"],
  ["a.j2", "{{ version }}"],
])("under strict input refuses %s at %s, though it lies in a string", async (filename, hole) => {
  const findings = await lint({ job: `meta {\n  a = "${hole}"\n}` }, { filename, strictInput: true });
  expect(findings).toMatchObject([{ category: "invalid", excerpt: expect.stringContaining(hole) }]);
});

it("under strict input takes a template with nothing to fill in for a plain job", async () => {
  expect(await read({}, { filename: "a.tftpl", strictInput: true })).toMatchObject({ status: "linted", problems: [] });
});

it.each([
  ["vars.nomad", "other"],
  ["packs/alerts_vars.nomad", "other"],
  ["vars/web.nomad", "job"],
  ["invars.nomad", "job"],
])("takes %s, which holds only attributes, for %s", async (filename, kind) => {
  expect(await read('region = "eu"\n', { filename })).toMatchObject({ kind });
});

it.each(["// Exported.\n", "```json\n"])("reports a JSON job that starts with %j", async (start) => {
  const findings = await lint(`${start}{ "Job": { "ID": "a", "TaskGroups": [] } }`, { filename: "a.json" });
  expect(findings).toMatchObject([{ rule: "valid/syntax", line: 1 }]);
});

it.each([
  ["a.nomad", "", "[[ .x"],
  ["a.nomad.tpl", "", "${NOMAD_PORT_http} $${HOME}"],
  ["a.nomad.tpl", 'variable "b" {\n  default = "c"\n}', "${upper(var.b)} ${attr.cpu.arch}"],
])("reads %s as a plain job, since no tool could render it", async (filename, top, value) => {
  for (const strictInput of [false, true]) {
    const document = await read({ top, task: `env {\n  A = "${value}"\n}` }, { filename, strictInput });
    expect(document).toMatchObject({ status: "linted", problems: [] });
  }
});

it("does not end a template's heredoc at a line with a lone carriage return", async () => {
  const closedBy = (line: string) =>
    read(`job "\${name}" {\n  type = <<E\nbatch\n${line}\n}\n`, { filename: "a.tftpl" });
  expect((await closedBy("E")).job).toBeDefined();
  expect((await closedBy("E\r\r")).job).toBeUndefined();
});

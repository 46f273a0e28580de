// What the linter renders, against what OpenTofu plans.
import { expect, it } from "vitest";
import { readDocuments } from "../../src/cli/read-documents.js";
import type { Document } from "../../src/jobspec/document.js";
import { Linter } from "../../src/run/linter.js";
import type { LintOptions } from "../../src/run/options.js";
import { loadSetup } from "../../src/run/setup.js";
import { resource } from "../sources/terraform/project.js";
import { folderWith } from "../support/cli.js";
import { plannedJobspecs } from "./harness/opentofu.js";
import { EXPRESSIONS } from "./terraform-expressions.js";

type Files = Record<string, string>;

async function rendered(files: Files, options: Partial<LintOptions> = {}) {
  const linter = new Linter(await loadSetup({ cwd: folderWith(files), ...options }));
  const documents: Document[] = [];
  const invocation = { command: "render", operands: ["main.tf"], flags: {} } as const;
  expect(await readDocuments(linter, invocation, ({ document }) => documents.push(document))).toEqual([]);
  return {
    texts: Object.fromEntries(documents.map(({ key, file }) => [key, file.text])),
    refusals: documents.flatMap(({ problems }) => problems.filter(({ kind }) => kind === "render")),
  };
}

/** The texts need not be jobs. This start keeps them from being read as JSON, or as broken HCL, which takes time. */
const asJobspec = (expression: string, name: string, rest = "") =>
  resource(`"# \${try(jsonencode(${expression}), "fails")}"`, rest, name);

it("evaluates functions and operators alike", async () => {
  const files = {
    "main.tf": `locals {\n  none = null\n}\n${EXPRESSIONS.map((each, at) => asJobspec(each, `e${at}`)).join("")}`,
    "data.txt": "é ${a}\n",
  };
  const byExpression = (texts: Files) => EXPRESSIONS.map((each, at) => `${each} ${texts[`nomad_job.e${at}`]}`);
  const planned = await plannedJobspecs(files);
  expect(Object.keys(planned)).toHaveLength(EXPRESSIONS.length);
  expect(byExpression((await rendered(files)).texts)).toEqual(byExpression(planned));
});

const TEMPLATES = [
  "a = $${b} %%{c} $$${d} $$ $ % ${n}$${n}\n",
  "%{ for k, v in map ~}\n  ${k} = ${v}\n%{ endfor ~}\nend\n",
  "  %{~ for v in list }\n  ${v},\n  %{~ endfor }\n\nend\n",
  "a\n\n   %{~ if n > 1 ~}   \n\n  b\n  %{~ else ~}\n c\n%{ endif ~}\n\n\nd\n",
  '%{ for i, v in list }%{ if i > 0 }, %{ endif }"${v}"%{ endfor }\n',
  '${~ n ~}\n  ${jsonencode(map)} \\n \\" \\\\\n\t${true} ${1.50}\n',
  "  deep\n    deeper ${n}\n\n   \n  ${n} back\n",
  "  a {\r\n    ${n}\r\n  %{ if true ~}\r\n  }\r\n  %{ endif ~}\r\n",
  '    x = ${indent(4, "a\\nb")}\n      y = ${yamlencode(map)}\n    é 👍 $${z}\n',
  '${templatefile("t0.tpl", { n = n + 1 })}${trimspace(replace(templatefile("t6.tpl", { n = 0 }), "deep", "low"))}\n',
];

it("renders templates and heredocs alike", async () => {
  const names = '{ n = 2, list = ["a", "b"], map = { z = 1, y = "x" } }';
  const resources = TEMPLATES.flatMap((text, at) => {
    const heredoc = (opening: string) =>
      `[for n in [2] : [for list in [["a", "b"]] : [for map in [{ z = 1, y = "x" }] : ${opening}\n${text}  EOT\n]]][0][0][0]`;
    const jobspecs = [`templatefile("t${at}.tpl", ${names})`, heredoc("<<EOT"), heredoc("<<-EOT")];
    return jobspecs.map((jobspec, form) => resource(jobspec, "", `t${at}_${form}`));
  });
  const files = {
    "main.tf": resources.join(""),
    ...Object.fromEntries(TEMPLATES.map((text, at) => [`t${at}.tpl`, text])),
  };
  expect(await rendered(files)).toEqual({ texts: await plannedJobspecs(files), refusals: [] });
});

it("gives variables the same values", async () => {
  const declarations = {
    a: 'default = "default"',
    b: 'default = "default"',
    c: 'default = "default"',
    d: 'default = "default"',
    e: 'default = "default"',
    f: 'default = "default"',
    untyped: "",
    any: "type = any",
    flag: "type = bool",
    count_: "type = number",
    set: "type = set(string)",
    strict: 'default = "kept"\nnullable = false',
    loose: 'default = "lost"',
    nested:
      "type = map(object({ a = optional(number, 1), b = optional(object({ c = optional(list(string), []) }), {}), d = optional(string) }))",
    mixed: 'type = list(any)\ndefault = [1, "a"]',
  };
  const files = {
    "main.tf": Object.entries(declarations)
      .map(([name, body]) => `variable "${name}" {\n${body}\n}\n${asJobspec(`var.${name}`, name)}`)
      .join(""),
    "override.tf": 'variable "a" {\n  default = "override"\n}\n',
    "terraform.tfvars":
      'c = "tfvars"\nd = "tfvars"\nstrict = null\nloose = null\nnested = { x = { a = "2", extra = 1 }, y = { a = null, b = { c = [1] } } }',
    "terraform.tfvars.json": '\n{ "c": "json ${a}" }',
    "b.auto.tfvars": 'd = "second"\ne = "auto"',
    "a.auto.tfvars": 'd = "first"',
    "given.tfvars": 'e = "file"\nf = "file"',
  };
  const env = { TF_VAR_b: "environment", TF_VAR_c: "environment", TF_VAR_set: '["b", 1, "b"]' };
  const vars = { f: "flag", untyped: "[1]", any: "[1]", flag: "true", count_: "1.50" };
  const args = ["-var-file=given.tfvars", ...Object.entries(vars).map(([name, value]) => `-var=${name}=${value}`)];
  expect((await rendered(files, { env, vars, varFiles: ["given.tfvars"] })).texts).toEqual(
    await plannedJobspecs(files, args, env),
  );
});

it("makes the same instances of modules and resources", async () => {
  const call = (name: string, source: string, rest: string) =>
    `module "${name}" {\n  source = "${source}"\n  ${rest}\n}\n`;
  const files = {
    "main.tf":
      call("one", "./app", 'name = "one"') +
      call("counted", "./app", 'count = 2\nname = "${module.one.name}${count.index}"') +
      call("keyed", "./app", "for_each = { a = 1, b = 2 }\nname = each.key\ncopies = each.value") +
      call("none", "./app", 'count = 0\nname = "none"') +
      asJobspec('[module.counted[*].name, module.keyed["b"].name, [for each in module.keyed : each.name]]', "outputs") +
      asJobspec("[each.key, each.value]", "files", 'for_each = fileset(path.module, "app/**/*.tf")'),
    "app/main.tf":
      'variable "name" {}\nvariable "copies" {\n  default = 1\n}\noutput "name" {\n  value = upper(var.name)\n}\n' +
      call("inner", "../app/inner", "") +
      asJobspec("[var.name, count.index, path.module, path.root]", "this", "count = var.copies"),
    "app/inner/main.tf": asJobspec('"replaced"', "this"),
    "app/inner/main.tofu": asJobspec('[path.module, file("${path.module}/text")]', "this"),
    "app/inner/text": "text",
  };
  expect(await rendered(files)).toEqual({ texts: await plannedJobspecs(files), refusals: [] });
});

it.each(
  Object.entries({
    "an attribute in a heredoc": resource("<<EOT\n# ${attr.kernel.name}\nEOT"),
    "a runtime variable in a branch that is not taken": resource('"# %{ if false }${NOMAD_PORT_http}%{ endif }"'),
    "a name that a template is not given": resource('templatefile("job.tpl", {})'),
    "null in a template": resource('templatefile("job.tpl", { a = null })'),
    "a shell's default": resource('templatefile("shell.tpl", { a = 1 })'),
    "a missing file": resource('file("none.tpl")'),
    "an undeclared variable": resource('"# ${var.a}"'),
    "a function of Nomad's": resource('"# ${strlen("a")}"'),
    "a list for `for_each`": resource('"#"', 'for_each = ["a"]'),
  }),
)("refuses %s", async (_, main) => {
  const files = { "main.tf": main, "job.tpl": "# ${a}\n", "shell.tpl": "# ${a:-b}\n" };
  await expect(plannedJobspecs(files)).rejects.toThrow(/on main\.tf line/);
  expect((await rendered(files)).refusals).toHaveLength(1);
});

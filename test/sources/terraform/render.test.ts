import { describe, expect, it } from "vitest";
import { inline, job, lintProject, resource, templated } from "./project.js";

const COUNTED = job({ count: "${n}" });
const NEGATIVE = ["valid/group job.tpl:3"];
const LINTED = { status: "linted", renderer: "terraform" };
const POLICY = { ".nomad-lint.yaml": "rules:\n  policy/images: [error, { allowed: ['acme/*'] }]\n" };

describe("a jobspec", () => {
  it("in a heredoc is linted in the .tf file", async () => {
    const { errors, first, entries } = await lintProject({ "main.tf": inline(job({ count: "${0 - 1}" })) });
    expect(errors).toEqual(["valid/group main.tf:5"]);
    expect(first).toMatchObject({ column: 9, related: [{ line: 1, label: "the resource `nomad_job.web`" }] });
    expect(entries["main.tf"]).toMatchObject(LINTED);
  });

  it.each(
    Object.entries({
      templatefile: templated("{ n = -1 }"),
      "a local": `locals {\n  jobs = { web = templatefile("job.tpl", { n = -1 }) }\n}\n${resource('local.jobs["web"]')}`,
      "text functions": resource('trimspace(replace(templatefile("job.tpl", { n = "N" }), "/= N/", "= -1"))'),
      "a heredoc around it": resource(
        '<<EOT\n# Made by Terraform\n${indent(2, templatefile("job.tpl", { n = -1 }))}\nEOT',
      ),
      templatestring: `locals {\n  text = file("job.tpl")\n}\n${resource("templatestring(local.text, { n = -1 })")}`,
      template_file: `data "template_file" "a" {\n  template = file("job.tpl")\n  vars = { n = -1 }\n}\n${resource("data.template_file.a.rendered")}`,
    }),
  )("is traced to its file through %s", async (_, main) => {
    const { errors, entries } = await lintProject({ "main.tf": main, "job.tpl": COUNTED });
    expect(errors).toEqual(NEGATIVE);
    expect(entries["job.tpl"]).toMatchObject(LINTED);
  });

  it("is linted once for each use, and not alone", async () => {
    const main = templated("{ n = each.value }", "for_each = { a = -1, b = 1, c = -2 }");
    const { findings } = await lintProject({ "main.tf": main, "job.tpl": COUNTED }, { only: ["valid/*"] });
    expect(findings.map(({ related }) => related?.at(-1)?.label)).toEqual([
      'the resource `nomad_job.web["a"]`',
      'the resource `nomad_job.web["c"]`',
    ]);
  });

  it("has a finding in the partial that holds the mistake", async () => {
    const { errors, entries } = await lintProject({
      "main.tf": templated('{ more = file("more.nomad") }'),
      "job.tpl": job({ task: "${indent(6, more)}" }),
      "more.nomad": "# Limits\nresources {\n  cpu = -1\n}\n",
    });
    expect(errors).toEqual(["valid/resources more.nomad:3"]);
    expect(entries["more.nomad"]?.reason).toBe("It is linted through job.tpl.");
  });

  it("on one line is traced too", async () => {
    const task = { Name: "t", Driver: "docker", Config: { image: "acme/a:1" } };
    const text = JSON.stringify({ Job: { ID: "${id}", TaskGroups: [{ Name: "g", Count: -1, Tasks: [task] }] } });
    const main = templated("{ id = terraform.workspace }", "json = true");
    expect((await lintProject({ "main.tf": main, "job.tpl": text })).errors).toEqual(["valid/group job.tpl:1"]);
  });

  it("in JSON needs `json`, and is checked around what is unknown", async () => {
    const task = '{ Name = "t", Driver = "docker", Config = { image = "acme/a:${aws_x.a.id}" }, User = aws_x.a.user }';
    const text = `jsonencode({ Job = { ID = "a", TaskGroups = [{ Name = "g", Count = -1, Tasks = [${task}] }] } })`;
    const lint = (rest: string) => lintProject({ "main.tf": `${resource(text, rest)}resource "aws_x" "a" {}` });
    expect(await lint("json = true")).toMatchObject({ errors: ["valid/group main.tf:2"], files: [LINTED] });
    expect((await lint("")).errors).toContain("valid/render main.tf:1");
    expect((await lintProject({ "main.tf": inline(job(), "json = true") })).errors).toEqual([
      "valid/render main.tf:17",
    ]);
  });
});

describe("a variable", () => {
  const files = { "main.tf": `variable "n" {\n  default = 1\n}\n${templated("{ n = var.n }")}`, "job.tpl": COUNTED };

  it("takes the strongest of its values", async () => {
    const layers = [
      { env: { TF_VAR_n: "-1" } },
      { files: { "terraform.tfvars": "n = -2" } },
      { files: { "a.auto.tfvars": "n = -3" } },
      { files: { "b.auto.tfvars.json": '\n{"n": -4}' } },
      { files: { "prod.tfvars": "n = -5" }, varFiles: ["prod.tfvars"] },
      { vars: { n: "-6" } },
    ];
    let given = { files };
    for (const [index, layer] of layers.entries()) {
      given = { ...given, ...layer, files: { ...given.files, ...layer.files } };
      const { files: all, ...options } = given;
      expect((await lintProject(all, options)).first?.message).toContain(String(-index - 1));
    }
  });

  it("leads to the place that holds its value", async () => {
    const { first } = await lintProject({ ...files, "terraform.tfvars": '\nn = "-1"' });
    expect(first?.related?.[0]).toMatchObject({ file: "terraform.tfvars", line: 2, label: "the value" });
  });

  it("is judged in each environment", async () => {
    const config = "environments:\n  dev: {}\n  prod:\n    vars: { n: '-1' }\n";
    expect((await lintProject({ ...files, ".nomad-lint.yaml": config })).first?.environments).toEqual(["prod"]);
  });

  it("without a value is unknown, unless input is strict", async () => {
    const unset = { ...files, "main.tf": files["main.tf"].replace("default = 1", "") };
    expect(await lintProject(unset)).toMatchObject({ errors: [], entries: { "job.tpl": LINTED } });
    expect((await lintProject(unset, { strictInput: true })).errors).toEqual(["valid/render main.tf:1"]);
  });
});

describe("`hcl2`", () => {
  const text = job({ count: "var.n", top: 'variable "n" {\n  type = number\n}\n' });
  const lint = (hcl2: string, options = {}) =>
    lintProject({ "main.tf": resource('file("job.nomad")', hcl2), "job.nomad": text }, options);

  it("gives the job its variables, which flags do not reach", async () => {
    expect((await lint("hcl2 {\n vars = { n = -1 }\n}")).errors).toEqual(["valid/group job.nomad:3"]);
    expect((await lint("hcl2 {\n vars = { n = 1 }\n}", { vars: { n: "-1" } })).errors).toEqual([]);
    expect((await lint("hcl2 {\n vars = terraform.workspace == 1 ? {} : { n = 1 }\n}")).errors).toEqual([]);
  });

  it("must give what the job needs, and nothing else", async () => {
    expect((await lint("")).errors).toEqual(["valid/variable job.nomad:14"]);
    expect((await lint("hcl2 {\n vars = { n = 1, m = 2 }\n}")).errors).toEqual(["valid/variable main.tf:4"]);
  });

  it("decides whether the job may read files, which lie in the root module", async () => {
    const files = { "jobs/a.nomad": job({ count: 'trimspace(file("n.txt"))' }), "infra/n.txt": "-1" };
    const read = (hcl2: string) =>
      lintProject({ ...files, "infra/main.tf": resource('file("../jobs/a.nomad")', hcl2) });
    expect((await read("hcl2 {\n allow_fs = true\n}")).errors).toEqual(["valid/group jobs/a.nomad:3"]);
    expect((await read("")).first?.message).toContain("allow_fs");
  });
});

describe("what Terraform would refuse", () => {
  it.each([
    ["an attribute", 'user = "${attr.kernel.name}"', "$${attr.kernel.name}"],
    ["a runtime variable", 'user = "${NOMAD_PORT_http}"', "$${NOMAD_PORT_http}"],
    ["a name in a branch that is not taken", "%{ if false }${other}%{ endif }", "$${other}"],
  ])("is one error: %s", async (_, task, help) => {
    const fromFile = await lintProject({ "main.tf": templated("{}"), "job.tpl": job({ task }) });
    const fromHeredoc = await lintProject({ "main.tf": inline(job({ task })) });
    expect([...fromFile.errors, ...fromHeredoc.errors]).toEqual(["valid/render job.tpl:9", "valid/render main.tf:11"]);
    expect([fromFile.first?.help, fromHeredoc.first?.help]).toEqual(Array(2).fill(expect.stringContaining(help)));
  });

  it.each([
    ["a shell's default", { "main.tf": templated("{}"), "job.tpl": job({ task: 'user = "${A:-b}"' }) }, "job.tpl:9"],
    ["a missing file", { "main.tf": templated("{}") }, "main.tf:2"],
    ["a broken file with a job", { "main.tf": `${templated("{}")}a = = 1` }, "main.tf:5"],
    [
      "a missing partial",
      { "main.tf": templated('{ n = templatefile("no.tpl", {}) }'), "job.tpl": COUNTED },
      "main.tf:2",
    ],
    ["a list in text", { "main.tf": templated("{ n = [1] }"), "job.tpl": COUNTED }, "job.tpl:3"],
  ])("is an error: %s", async (_, files, place) => {
    expect((await lintProject(files)).errors).toEqual([`valid/render ${place}`]);
  });

  it("leaves the file partial, even with the rule off", async () => {
    const files = { "main.tf": templated("{}"), "job.tpl": COUNTED };
    expect((await lintProject(files, { rules: ["valid/render=off"] })).entries["job.tpl"]?.status).toBe("partial");
  });
});

describe("what is unknown", () => {
  const state = 'resource "aws_x" "a" {}\n';

  it("leaves the rest of the job checked", async () => {
    const main = state + resource('chomp(templatefile("job.tpl", { tag = aws_x.a.id, at = timestamp() }))');
    const text = job({ count: "-1", image: "acme/a:${tag}", task: 'meta { at = "${at}" }' });
    expect(await lintProject({ "main.tf": main, "job.tpl": text })).toMatchObject({
      errors: NEGATIVE,
      entries: { "job.tpl": LINTED },
    });
  });

  it("makes the job partial where it decides the text", async () => {
    const text = job({ count: "-1", task: '%{ if on }user = "a"%{ endif }' });
    const { errors, entries } = await lintProject({
      "main.tf": state + templated("{ on = aws_x.a.on }"),
      "job.tpl": text,
    });
    expect(errors).toEqual(NEGATIVE);
    expect(entries["job.tpl"]).toMatchObject({ status: "partial", reason: expect.stringContaining("aws_x.a.on") });
  });

  it("does not pass a policy, which judges what is known", async () => {
    const rulesFor = async (main: string) => {
      const files = { ...POLICY, "main.tf": state + main, "job.tpl": job({ image: "${image}" }) };
      return (await lintProject(files, { only: ["policy/*", "lint/*"] })).findings.map(({ rule }) => rule);
    };
    expect(await rulesFor(templated('{ image = "acme/a:1" }'))).toEqual([]);
    expect(await rulesFor(templated('{ image = "evil/a:1" }'))).toEqual(["policy/images"]);
    expect(await rulesFor(templated("{ image = aws_x.a.image }"))).toEqual(["lint/unverified"]);
    expect(await rulesFor(templated('{ image = "acme/a:1" }') + resource("aws_x.a.text", "", "b"))).toEqual([
      "lint/unverified",
    ]);
  });
});

describe("modules", () => {
  const module = {
    "modules/app/main.tf": `variable "n" {\n  default = -9\n}\n${templated("{ n = var.n }")}`,
    "modules/app/job.tpl": COUNTED,
  };
  const call = (n: string) => `module "app" {\n  source = "../../modules/app"\n  n = ${n}\n}\n`;
  const files = { ...module, "envs/dev/main.tf": call("1"), "envs/prod/main.tf": call("-1") };

  it("get the values of each caller, and their defaults only if there is none", async () => {
    expect((await lintProject(files)).findings.filter(({ rule }) => /^valid|duplicate/.test(rule))).toMatchObject([
      { message: expect.stringContaining("-1"), related: [{ file: "envs/prod/main.tf" }] },
    ]);
    expect((await lintProject(module)).first?.message).toContain("-9");
  });

  it.each([
    ["envs/dev", 0],
    ["envs/prod", 1],
    ["envs/prod/main.tf", 1],
    ["modules/app/job.tpl", 1],
  ])("are linted as far as %s goes into them", async (path, count) => {
    expect((await lintProject(files, { paths: [path] })).errors).toHaveLength(count);
  });

  it("give their outputs", async () => {
    const main = `module "size" {\n  source = "./size"\n}\n${templated("{ n = module.size.n }")}`;
    const { errors } = await lintProject({
      "main.tf": main,
      "size/main.tf": 'output "n" {\n  value = -1\n}',
      "job.tpl": COUNTED,
    });
    expect(errors).toEqual(NEGATIVE);
  });

  it("may call each other", async () => {
    const { errors } = await lintProject({
      "a/main.tf": `module "b" {\n  source = "../b"\n}\n${inline(job({ count: "-1" }))}`,
      "b/main.tf": 'module "a" {\n  source = "../a"\n}\n',
    });
    expect(errors).toEqual(["valid/group a/main.tf:8"]);
  });
});

it("still lints a job that is named as a Terraform file", async () => {
  expect((await lintProject({ "job.tf": job({ count: "-1" }) })).errors).toEqual(["valid/group job.tf:3"]);
});

it("lints a job file alone whose resource has no instance", async () => {
  const files = { "main.tf": resource('file("job.nomad")', "count = 0"), "job.nomad": job({ count: "-1" }) };
  expect((await lintProject(files)).errors).toEqual(["valid/group job.nomad:3"]);
});

it("says nothing of a resource with no instance, or of other Terraform files", async () => {
  const { findings, entries } = await lintProject({
    "main.tf": inline(job({ count: "-1" }), "count = 0"),
    "broken.tf": 'resource "aws_x" "a" {\n  text = <<EOT\njob "a" {\n',
  });
  expect(findings).toEqual([]);
  expect(entries["broken.tf"]).toMatchObject({ kind: "other", status: "skipped" });
});

it.each([
  ["copies", inline(job(), "count = 1000000000")],
  ["templates", resource('templatefile("self.tpl", {})')],
  [
    "text",
    `locals {\n a0 = "xxxxxxxx\\n"\n${Array.from({ length: 40 }, (_, n) => ` a${n + 1} = "\${local.a${n}}\${local.a${n}}"\n`).join("")}}\n${resource("local.a40")}`,
  ],
])("stops at the limit of %s", async (_, main) => {
  const { errors } = await lintProject({ "main.tf": main, "self.tpl": 'a${templatefile("self.tpl", {})}' });
  expect(errors).toEqual([expect.stringMatching(/^lint\/limit main\.tf/)]);
});

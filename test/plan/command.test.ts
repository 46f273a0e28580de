import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText, type ExampleParts } from "../../src/engine/example.js";
import type { Plan } from "../../src/plan/plan.js";
import { folderWith, nomadLint, writeFiles } from "../support/cli.js";
import { commit, git, repositoryWith } from "../support/git.js";

type Tree = Record<string, string>;

const job = (id: string, parts: ExampleParts = {}) => exampleText(parts).replace('"shop"', `"${id}"`);
const tagged = (id: string, tag: string, top?: string) => job(id, { top, config: `image = "app:${tag}"` });
const withVariable = (id: string) => tagged(id, "${var.tag}", 'variable "tag" {}');

/** A repository whose working tree has these edits. Null deletes a file. */
function changed(before: Tree, edits: Record<string, string | null>) {
  const cwd = repositoryWith(before);
  for (const [name, text] of Object.entries(edits))
    if (text === null) rmSync(join(cwd, name));
    else writeFiles(cwd, { [name]: text });
  return cwd;
}

async function planOf(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = await nomadLint(cwd, ["plan", "--base", "main", "--format", "json", ...args]);
  expect([status, stderr]).toEqual([0, ""]);
  return (JSON.parse(stdout) as Plan).jobs;
}

const brief = async (cwd: string, ...args: string[]) =>
  (await planOf(cwd, ...args)).map(({ id, environment, change, groups }) =>
    [id, environment, change, ...groups.map(({ effect }) => effect)].filter(Boolean).join(" "),
  );

describe("the jobs of a plan", () => {
  it("include, as unknown, those that may load a changed file unseen", async () => {
    const loading = (id: string, path: string, top?: string) =>
      job(id, { top, task: `template {\n  destination = "local/a"\n  data = file("${path}")\n}` });
    const before = {
      "computed.nomad": loading("computed", "c/${var.u}.txt", 'variable "u" {}'),
      "broken.nomad": `${loading("broken", "c/prod.txt")}{`,
      "known.nomad": loading("known", "c/${var.u}.txt", 'variable "u" {\n  default = "dev"\n}'),
      "c/prod.txt": "a",
      "c/dev.txt": "a",
    };
    expect(await brief(changed(before, { "c/prod.txt": "b" }))).toEqual([
      "broken changed unknown",
      "computed changed unknown",
    ]);
    expect(await brief(changed(before, { "new.nomad": job("new") }))).toEqual(["new added create"]);
  });

  it("are those that differ from the merge base, and the working tree stays as it is", async () => {
    const cwd = repositoryWith({ "jobs/shop.nomad.hcl": tagged("shop", "1"), "jobs/other.nomad": job("other") });
    git(cwd, "branch", "feature");
    writeFiles(cwd, { "jobs/other.nomad": tagged("other", "9") });
    commit(cwd);
    git(cwd, "switch", "--quiet", "feature");
    writeFiles(cwd, { "jobs/shop.nomad.hcl": tagged("shop", "2") });
    const fields = [{ subject: 'task "app" > config', name: "image", before: "app:1", after: "app:2" }];
    expect(await planOf(cwd)).toMatchObject([
      {
        id: "shop",
        namespace: "default",
        file: "jobs/shop.nomad.hcl",
        change: "changed",
        groups: [{ name: "web", effect: "replace", fields }],
      },
    ]);
    expect(await brief(join(cwd, "jobs"))).toEqual(["shop changed replace"]);
    expect(git(cwd, "status", "--short")).toBe("M jobs/shop.nomad.hcl");
  });

  it("leave out one that is moved, reformatted or written with a variable", async () => {
    const moved = `# Moved.\n${tagged("a", "${var.tag}", 'variable "tag" { default = "1" }').replaceAll("  ", "\t")}`;
    const cwd = changed({ "old/a.nomad": tagged("a", "1") }, { "new/b.nomad": moved });
    rmSync(join(cwd, "old"), { recursive: true });
    expect([await brief(cwd), await brief(cwd, "new/b.nomad")]).toEqual([[], []]);
    expect(await brief(cwd, "old")).toEqual(["a removed none"]);
  });

  it("include every job that a var file reaches, in each environment", async () => {
    const config = "environments:\n  prod: { varFiles: [prod.hcl] }\n  test: { varFiles: ['{name}.test.hcl'] }\n";
    const before = { ".nomad-lint.yaml": config, "a.nomad": withVariable("a"), "b.nomad": withVariable("b") };
    const cwd = changed(
      { ...before, "prod.hcl": 'tag = "1"', "b.test.hcl": 'tag = "1"' },
      { "prod.hcl": 'tag = "2"', "b.test.hcl": 'tag = "2"' },
    );
    expect(await brief(cwd)).toEqual(["a prod changed replace", "b prod changed replace", "b test changed replace"]);
    expect(await brief(cwd, "--environment", "test")).toEqual(["b test changed replace"]);
  });

  it("follow the config of each side, and need none of its plugins", async () => {
    const config = (tag: string) => `plugins: [./none.js]\nenvironments:\n  prod: { vars: { tag: "${tag}" } }\n`;
    const more = `${config("2")}  test: { namespace: test, vars: { tag: "3" } }\n`;
    const cwd = changed(
      { ".nomad-lint.yaml": config("1"), "a.nomad": withVariable("a") },
      { ".nomad-lint.yaml": more },
    );
    expect(await brief(cwd)).toEqual(["a prod changed replace", "a test added create"]);
  });

  it("include one whose `file()` has changed, with a diff of the lines", async () => {
    const text = job("a", { task: 'template {\ndestination = "local/a"\ndata = file("a.conf")\n}' });
    const cwd = changed({ "a.nomad": text, "a.conf": "one\ntwo\n" }, { "a.conf": "one\n2\n" });
    expect((await planOf(cwd))[0]?.groups[0]?.fields).toMatchObject([
      { subject: 'task "app" > template "local/a"', name: "data", diff: ["@@ -1,2 +1,2 @@", " one", "-two", "+2"] },
    ]);
  });

  it("take what git ignores as it is now, and know that a flag's var file may be new", async () => {
    const cwd = changed(
      { ".gitignore": "own.hcl", "a.nomad": tagged("a", "${var.tag}", 'variable "tag" { default = "1" }') },
      { "own.hcl": 'tag = "2"', "new.hcl": 'tag = "2"' },
    );
    expect(await brief(cwd, "--var-file", "own.hcl")).toEqual([]);
    expect(await brief(cwd, "--var-file", "new.hcl")).toEqual(["a changed replace"]);
  });

  it("come from Terraform, which stops what it no longer has", async () => {
    const main = (names: string, tag: string) =>
      `resource "nomad_job" "app" {\nfor_each = toset(${names})\njobspec = templatefile("app.tftpl", { id = each.key, tag = "${tag}" })\n}\n`;
    const cwd = changed(
      { "main.tf": main('["a", "b"]', "1"), "app.tftpl": tagged("${id}", "${tag}") },
      { "main.tf": main('["a", "c"]', "2") },
    );
    expect(await brief(cwd)).toEqual(["a changed replace", "b removed stop", "c added create"]);
  });

  it("come from a pack's helper and from Levant's var file", async () => {
    const helper = (tag: string) => `[[ define "tag" ]]${tag}[[ end ]]`;
    const cwd = changed(
      {
        "pack/metadata.hcl": 'app {\nurl = ""\n}\npack {\nname = "p"\nversion = "1.0.0"\n}\n',
        "pack/variables.hcl": "",
        "pack/templates/_helpers.tpl": helper("1"),
        "pack/templates/a.nomad.tpl": tagged("a", '[[ template "tag" . ]]'),
        "levant/b.nomad": tagged("b", "[[ .tag ]]"),
        "levant/levant.yaml": "tag: 1",
      },
      { "pack/templates/_helpers.tpl": helper("2"), "levant/levant.yaml": "tag: 2" },
    );
    expect(await brief(cwd)).toEqual(["a changed replace", "b changed replace"]);
  });

  it("list as unknown what cannot be read on either side", async () => {
    const broken = (id: string) => job(id).slice(0, -3);
    const cwd = changed(
      {
        "a.nomad": job("a"),
        "b.nomad": broken("b"),
        "c.nomad": broken("c"),
        "e.nomad": job("e"),
        "kept.nomad": broken("kept"),
      },
      {
        "a.nomad": broken("a"),
        "b.nomad": job("b"),
        "c.nomad": `\n${broken("c")}`,
        "d.nomad": "{{",
        "e.nomad": job("e", { group: "cuont = 2" }),
      },
    );
    const jobs = await planOf(cwd);
    expect(await brief(cwd)).toEqual([
      "a changed unknown",
      "b changed unknown",
      "c changed unknown",
      "d.nomad added unknown",
      "e changed unknown",
    ]);
    expect([jobs[1]?.unknown, jobs[4]?.unknown]).toEqual([
      expect.stringContaining("at the base. b.nomad:"),
      expect.stringContaining("cuont"),
    ]);
  });

  it("list as unknown a template whose actions change, but not one whose comments do", async () => {
    const jinja = (id: string, flag: string) => job(id, { group: `{% if ${flag} %}\ncount = 2\n{% endif %}` });
    const cwd = changed(
      { "a.nomad.j2": jinja("a", "big"), "b.nomad.j2": jinja("b", "big") },
      { "a.nomad.j2": jinja("a", "not big"), "b.nomad.j2": `# A word.\n${jinja("b", "big")}` },
    );
    expect(await brief(cwd)).toEqual(["a changed unknown"]);
  });

  it("follow a link to a job that has changed", async () => {
    const cwd = folderWith({ "shared/a.txt": tagged("a", "1") });
    symlinkSync("shared/a.txt", join(cwd, "a.nomad"));
    git(cwd, "init", "--quiet", "--initial-branch", "main");
    commit(cwd);
    writeFiles(cwd, { "shared/a.txt": tagged("a", "2") });
    expect(await brief(cwd)).toEqual(["a changed replace"]);
  });

  it("list as unknown one that git does not keep", async () => {
    const cwd = changed({ ".gitignore": "out/", "a.nomad": job("a") }, { "out/b.nomad": job("b") });
    expect([await brief(cwd), await brief(cwd, "out")]).toEqual([[], ["b changed unknown"]]);
  });

  it("say that a renamed or removed one keeps running", async () => {
    const sticky = { job: 'namespace = "prod"', group: "ephemeral_disk { sticky = true }" };
    const cwd = changed(
      { "a.nomad": job("a", sticky), "b.nomad": job("b") },
      { "a.nomad": job("c", sticky), "b.nomad": null },
    );
    expect(await brief(cwd)).toEqual(["a removed none", "b removed none", "c added create"]);
    expect((await planOf(cwd)).map(({ warnings }) => warnings.map(({ message }) => message))).toEqual([
      [
        expect.stringMatching(/now `c`.*keeps running.*`nomad job stop -namespace prod a`/),
        expect.stringContaining("sticky"),
      ],
      [expect.stringContaining("keeps running")],
      [],
    ]);
  });
});

describe("the output", () => {
  const secretive = (secret: string) =>
    job("a", {
      config: `image = "a:1"\nargs = ["--password", "${secret}arg"]`,
      task: `env { DB_PASSWORD = "${secret}env" }\ntemplate {\ndestination = "local/a"\ndata = "a = 1\\npassword = ${secret}text\\n"\n}`,
      group: secret.endsWith("2") ? `task "b" {\nenv { API_TOKEN = "${secret}new" }\n}` : "",
    });

  it.each(["pretty", "markdown", "json"])("masks secrets in %s, and still shows that they change", async (format) => {
    const cwd = changed({ "a.nomad": secretive("Zq8xK1") }, { "a.nomad": secretive("Zq8xK2") });
    const { stdout } = await nomadLint(cwd, ["plan", "--base", "main", "--format", format]);
    expect(stdout).not.toContain("Zq8x");
    for (const shown of ["DB_PASSWORD", "API_TOKEN", "args", "password = ****"]) expect(stdout).toContain(shown);
  });

  it("shows causes, sizes and warnings", async () => {
    const sized = (count: number, cpu: number) =>
      job("shop", { group: `count = ${count}\nupdate { max_parallel = 0 }`, task: `resources { cpu = ${cpu} }` });
    const cwd = changed({ "a.nomad": sized(2, 100) }, { "a.nomad": sized(3, 200) });
    expect((await nomadLint(cwd, ["plan", "--base=main"])).stdout).toBe(`job "shop": changed  a.nomad
  group "web": replaced (count 2 -> 3, CPU 200 -> 600 MHz, memory 600 -> 900 MB)
    ~ count: 2 -> 3
    ~ task "app" > resources > cpu: 100 -> 200  # replaces
    warning: Every allocation restarts at once, because \`update.max_parallel\` is 0. Set \`update.max_parallel\` to 1.

1 job changed; 1 group replaced.
`);
  });

  it("keeps a job's text inert", async () => {
    const cwd = changed(
      { "a.nomad": job("a") },
      { "a.nomad": job("a", { task: 'env { A = "\\n```\\n::error::x\\u001b[2J" }' }) },
    );
    const [markdown, pretty] = await Promise.all(
      ["markdown", "pretty"].map((format) => nomadLint(cwd, ["plan", "--base=main", "--format", format])),
    );
    expect(markdown!.stdout).toMatch(/^````diff$/m);
    expect(markdown!.stdout + pretty!.stdout).not.toMatch(/^\s*::|\p{Cc}\[2J/mu);
  });
});

describe("the command", () => {
  it("exits 2 with the cure", async () => {
    const origin = repositoryWith({ "a.nomad": job("a") });
    git(origin, "switch", "--quiet", "--create", "feature");
    commit(origin);
    const shallow = folderWith();
    git(shallow, "clone", "--quiet", "--depth=1", "--no-single-branch", `file://${origin}`, ".");
    const cases: [string, string[], string][] = [
      [origin, [], "Add `--base origin/main`"],
      [origin, ["--base", "nope"], "Fetch it first"],
      [origin, ["--base", "main", "missing"], "Cannot read missing"],
      [origin, ["--base", "main", "--format", "sarif"], "`markdown`"],
      [shallow, ["--base", "origin/main"], "fetch-depth: 0"],
      [folderWith({ "a.nomad": job("a") }), ["--base", "main"], "needs a git repository"],
    ];
    for (const [cwd, args, cure] of cases)
      expect(await nomadLint(cwd, ["plan", ...args])).toMatchObject({
        status: 2,
        stdout: "",
        stderr: expect.stringContaining(cure),
      });
  });

  it("still lints a folder named `plan`, unless `--base` is given", async () => {
    const cwd = repositoryWith({ "jobs/a.nomad": job("a", { group: "cuont = 1" }) });
    renameSync(join(cwd, "jobs"), join(cwd, "plan"));
    commit(cwd);
    expect((await nomadLint(cwd, ["plan", "--format", "json"])).status).toBe(1);
    expect((await nomadLint(cwd, ["plan", "--base", "main"])).stdout).toBe("No job changes.\n");
  });
});

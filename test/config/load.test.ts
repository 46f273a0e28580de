import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DISK } from "../../src/support/files.js";
import { loadConfig } from "../../src/config/load.js";
import { project, refusal } from "./project.js";

const load = (text: string | Buffer, others = {}) =>
  loadConfig(DISK, { cwd: project({ ".nomad-lint.yaml": text, ...others }) });

describe("finding the config", () => {
  it.each([".nomad-lint.yaml", ".nomad-lint.yml", ".nomad-lint.json"])(
    "finds %s above the working directory",
    async (name) => {
      const root = project({ [name]: '{\n\t"$schema": "x",\n\t"nomadVersion":"1.9"\n}', "a/b/job.nomad": "" });
      expect(await loadConfig(DISK, { cwd: join(root, "a/b") })).toMatchObject({
        files: [join(root, name)],
        directory: root,
        nomadVersion: "1.9",
      });
    },
  );

  it("stops at the git root", async () => {
    const root = project({ ".nomad-lint.yaml": "", "inner/.git": "gitdir: elsewhere" });
    expect((await loadConfig(DISK, { cwd: join(root, "inner") })).files).toEqual([]);
  });

  it("looks upward outside a repository too", async () => {
    const root = project({ ".nomad-lint.yaml": "", "jobs/a": "" }, { git: false });
    expect((await loadConfig(DISK, { cwd: join(root, "jobs") })).directory).toBe(root);
  });

  it("refuses two configs in one folder, and a named one that is missing", async () => {
    expect((await refusal(load("", { ".nomad-lint.json": "{}" })))[0]).toContain(
      ".nomad-lint.yaml and .nomad-lint.json",
    );
    expect(await refusal(loadConfig(DISK, { cwd: project({}), file: "ci.yaml" }))).toEqual([
      "Cannot read ci.yaml: no such file or folder.",
    ]);
  });
});

describe("reading it", () => {
  it.each(["1.10", "2.0", "1.10.5"])("keeps the unquoted version %s as written", async (version) => {
    expect((await load(`nomadVersion: ${version} # ours`)).nomadVersion).toBe(version);
  });

  it.each(["", "# nothing yet\n", "---\nrules:\nignore:\nenvironments:\n"])("accepts %j", async (text) => {
    expect((await load(text)).environments).toEqual([]);
  });

  it("lists every mistake with its place", async () => {
    const text = ["ignores: [a]", "plugins: a.js", "overrides:", "  - rules: {}", "    templated: teraform"].join("\n");
    expect(await refusal(load(text))).toEqual([
      ".nomad-lint.yaml:1:1: The config has no key `ignores`. Did you mean `ignore`?",
      '.nomad-lint.yaml:2:10: `plugins` must be a list, but it is "a.js". Put it in square brackets.',
      ".nomad-lint.yaml:4:5: `overrides[0]` must have `files`.",
      '.nomad-lint.yaml:5:16: `overrides[0].templated` must be `terraform`, `levant`, `pack`, `jinja` or `none`, but it is "teraform". Did you mean `terraform`?',
    ]);
  });

  it("refuses a second document and a version that is none", async () => {
    const lines = await refusal(load("nomadVersion: latest\n---\nrules: {}"));
    expect(lines).toEqual([
      expect.stringMatching(/:1:15: `nomadVersion` must be/),
      expect.stringContaining(":3:1: A config is one YAML document"),
    ]);
  });

  it("reads environments, with values as written", async () => {
    const config = await load(
      "environments:\n  prod: { namespace: p, varFiles: [env/p.hcl], vars: { tag: 1.10, __proto__: x }, files: [prod] }",
    );
    const [prod] = config.environments;
    expect(prod).toMatchObject({
      name: "prod",
      namespace: "p",
      varFiles: [{ directory: config.directory, value: "env/p.hcl" }],
    });
    expect(Object.entries(prod!.vars)).toEqual([
      ["tag", "1.10"],
      ["__proto__", "x"],
    ]);
    expect(["prod/a.hcl", "dev/a.hcl"].map((path) => prod!.files!(join(config.directory, path)))).toEqual([
      true,
      false,
    ]);
  });

  it.each([
    [["archive/**"], "archive/a/.b.hcl", true],
    [["archive"], "archive/a.hcl", true],
    [["./archive/"], "archive/a.hcl", true],
    [["archive"], "archive2/a.hcl", false],
    [["archive\\old"], "archive/old/a.hcl", true],
    [["*.json"], "a.json", true],
    [["*.json"], "jobs/a.json", false],
    [["**/*.{json,tpl}"], "jobs/a.tpl", true],
    [["**/old"], "jobs/old/a.hcl", true],
    [["**/old/**"], "../elsewhere/old/a.hcl", true],
    [["../elsewhere/*.hcl"], "../elsewhere/a.hcl", true],
    [["jobs [old]/**"], "jobs [old]/a.hcl", true],
    [["jobs \\[old\\]/**"], "jobs [old]/a.hcl", true],
    [["jobs (old)"], "jobs (old)/a.hcl", true],
    [["jobs", "!jobs/keep.hcl"], "jobs/keep.hcl", false],
    [["!jobs/keep.hcl"], "other.hcl", false],
  ])("ignore: %j on %s is %s", async (ignore, path, ignored) => {
    const config = await load(JSON.stringify({ ignore }));
    expect(config.isIgnored(join(config.directory, path))).toBe(ignored);
  });
});

describe("extends", () => {
  it("keeps paths relative to the file that names them, and reads a shared base once", async () => {
    const config = await load("extends: [./p/a.yaml, p/b.yaml]\npolicies: [own.yaml]", {
      "p/a.yaml": "extends: ./base.yaml",
      "p/b.yaml": "extends: ./base.yaml\nnomadVersion: 1.9",
      "p/base.yaml": "policies: [base/*.yaml]\nnomadVersion: 1.8",
    });
    expect(config.files).toHaveLength(4);
    expect(config.nomadVersion).toBe("1.9");
    expect(config.policies).toEqual([
      { value: "base/*.yaml", directory: join(config.directory, "p"), where: "p/base.yaml:1:12" },
      { value: "own.yaml", directory: config.directory, where: ".nomad-lint.yaml:2:12" },
    ]);
  });

  it.each([
    ["@acme/lint", { "package.json": '{"main":"base.yaml"}', "base.yaml": "ignore: [old]" }],
    ["@acme/lint", { "package.json": "{}", ".nomad-lint.yaml": "ignore: [old]" }],
    ["@acme/lint/prod.yaml", { "package.json": "{}", "prod.yaml": "ignore: [old]" }],
    ["@acme/lint/prod", { "package.json": '{"exports":{"./prod":"./p.yml"}}', "p.yml": "ignore: [old]" }],
  ])("finds the package config %s, whose globs mean the project's files", async (name, files) => {
    const installed = Object.entries(files).map(([path, text]) => [`node_modules/@acme/lint/${path}`, text]);
    const config = await load(`extends: "${name}"`, Object.fromEntries(installed));
    expect(config.isIgnored(join(config.directory, "old/a.hcl"))).toBe(true);
  });

  it("refuses cycles and what is not there", async () => {
    expect(
      await refusal(load("extends: [recomended, ./gone.yaml, ./a.yaml]", { "a.yaml": "extends: ./.nomad-lint.yaml" })),
    ).toEqual([
      expect.stringMatching(/^\.nomad-lint.yaml:1:11: .*Did you mean `recommended`/),
      expect.stringMatching(/^\.nomad-lint.yaml:1:23: There is no config file/),
      expect.stringMatching(/^a.yaml:1:10: .*\.nomad-lint.yaml -> a.yaml -> \.nomad-lint.yaml/),
    ]);
  });
});

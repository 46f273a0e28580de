import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../../src/engine/example.js";
import { lintPaths } from "../../../src/index.js";
import { folderWith, nomadLint, reportOf, writeFiles } from "../../support/cli.js";

const RULES = `rules:
  policy/images: [error, { allowedRegistries: [ghcr.io], denied: ["*:latest"] }]
  policy/resources: [error, { maxTaskMemoryMB: 1024 }]
`;
const job = (image = "ghcr.io/acme/app:latest", memory = 2048, task = "") =>
  exampleText({ config: `image = "${image}"`, task: `resources {\n  memory = ${memory}\n}\n${task}` });

/** A project whose findings have been accepted. */
async function accepted(files: Record<string, string>, config = RULES, ...args: string[]) {
  const cwd = folderWith({ ".nomad-lint.yaml": `extends: [valid]\nbaseline: base.json\n${config}`, ...files });
  const { status, stderr } = await nomadLint(cwd, ["--update-baseline", ...args]);
  expect(status).toBe(0);
  const rulesAfter = async (changed: Record<string, string>) => {
    writeFiles(cwd, changed);
    return (await lintPaths(["."], { cwd })).findings.map(({ rule }) => rule);
  };
  return { cwd, stderr, rulesAfter, entries: () => JSON.parse(readFileSync(join(cwd, "base.json"), "utf8")).entries };
}

describe("an entry accepts", () => {
  it("no other registry and no more memory", async () => {
    const { rulesAfter } = await accepted({ "a.nomad": job() });
    expect(await rulesAfter({ "a.nomad": job("other.example/app:1", 204800) })).toEqual([
      "policy/images",
      "policy/resources",
    ]);
  });

  it("less memory, and a new release from the same place", async () => {
    const { rulesAfter } = await accepted({ "a.nomad": job("old.example/app:1.0") });
    expect(await rulesAfter({ "a.nomad": job("old.example/app:1.1", 1500) })).toEqual([]);
    expect(await rulesAfter({ "a.nomad": job("new.example/app:1.1", 1500) })).toEqual(["policy/images"]);
  });

  it("no other value behind a placeholder", async () => {
    const withMeta = (image: string) => job("${NOMAD_META_image}", 100, `meta {\n  image = "${image}"\n}`);
    const { rulesAfter } = await accepted({ "a.nomad": withMeta("old.example/app:1") });
    expect(await rulesAfter({ "a.nomad": withMeta("new.example/app:1") })).toEqual(["policy/images"]);
  });

  it("no worse number under a YAML policy or a plugin", async () => {
    const files = {
      "a.nomad": job(),
      "p.yaml": 'id: acme/yaml\ngiven: "#tasks.Resources.MemoryMB"\nthen: { maximum: 100 }',
      "p.mjs": `export default { id: "acme/plugin", category: "policy", level: "error", summary: "A.",
        check: ({ job, tasks, report }) => report(job, { message: "Too large.", amount: tasks[0].task.Resources.MemoryMB }) };`,
    };
    const { cwd } = await accepted(files, "policies: [p.yaml]\nplugins: [./p.mjs]\nrules: { acme/*: error }");
    const rulesAt = async (memory: number) => {
      writeFiles(cwd, { "a.nomad": job(undefined, memory) });
      return (await reportOf(cwd, [])).findings.map(({ rule }) => rule);
    };
    expect([await rulesAt(2000), await rulesAt(2049)]).toEqual([[], ["acme/plugin", "acme/yaml"]]);
  });

  it("no further environment", async () => {
    const files = {
      "a.nomad": `variable "m" {}\n${job("ghcr.io/a:1").replace("2048", "var.m")}`,
      "prod.hcl": "m = 100",
    };
    const { rulesAfter } = await accepted(
      files,
      `${RULES}environments: { dev: { vars: { m: 2048 } }, prod: { varFiles: [prod.hcl] } }`,
    );
    expect(await rulesAfter({ "prod.hcl": "m = 2048" })).toEqual(["policy/resources"]);
  });

  it("no edit of a job that cannot be read", async () => {
    const { rulesAfter } = await accepted({ "a.nomad": job().replace("2048", "$MEMORY") });
    expect(await rulesAfter({ "a.nomad": job("other.example/a:1").replace("2048", "$MEMORY") })).toContain(
      "valid/syntax",
    );
  });
});

describe("pruning", () => {
  it("removes and tightens, and accepts nothing", async () => {
    const { cwd, rulesAfter, entries } = await accepted({ "a.nomad": job() });
    writeFiles(cwd, { "a.nomad": job("ghcr.io/acme/app:1", 1500), "b.nomad": job() });
    expect((await nomadLint(cwd, [])).stderr).toContain("Run `--prune-baseline`");
    const { status, stderr } = await nomadLint(cwd, ["--prune-baseline"]);
    expect([status, entries()]).toMatchObject([1, [{ file: "a.nomad", rule: "policy/resources", amount: 1500 }]]);
    expect(stderr).toMatch(/Removed 1 finding:\n {2}a.nomad: policy\/images/);
    rmSync(join(cwd, "b.nomad"));
    expect(await rulesAfter({ "a.nomad": job("ghcr.io/acme/app:1", 2048) })).toEqual(["policy/resources"]);
  });

  it("keeps an entry whose finding has grown", async () => {
    const { cwd, entries } = await accepted({ "a.nomad": job("ghcr.io/a:1") });
    writeFiles(cwd, { "a.nomad": job("ghcr.io/a:1", 4096) });
    const { findings } = await reportOf(cwd, ["--prune-baseline"]);
    expect([findings[0]?.help, entries()]).toMatchObject([
      expect.stringContaining("nothing worse"),
      [{ amount: 2048 }],
    ]);
    await nomadLint(cwd, ["--update-baseline"]);
    expect(entries()).toMatchObject([{ amount: 4096 }]);
  });

  it("gives an entry of the first release the new precision", async () => {
    const { cwd, rulesAfter, entries } = await accepted({ "a.nomad": job("ghcr.io/a:1") });
    const loose = entries().map(({ file, rule, id }: Record<string, string>) => ({ file, rule, id }));
    writeFileSync(join(cwd, "base.json"), JSON.stringify({ version: 1, entries: loose }));
    expect(await rulesAfter({ "a.nomad": job("ghcr.io/a:1", 4096) })).toEqual([]);
    expect((await nomadLint(cwd, ["--prune-baseline"])).stderr).toContain(
      "1 older entry now accepts only what is there",
    );
    expect(await rulesAfter({ "a.nomad": job("ghcr.io/a:1", 4097) })).toEqual(["policy/resources"]);
  });
});

describe("a finding is not gone", () => {
  const template = (data: string) =>
    exampleText({ task: `template {\n  destination = "secrets/a"\n  data = <<E\n${data}\nE\n}` });
  const SECRET = '{{ with secret "kv/data/a" }}{{ .Data.data.b }}{{ end }}';

  it("while its template cannot be parsed, and an update says what it adds", async () => {
    const { cwd, entries } = await accepted(
      { "a.nomad": template(SECRET) },
      "rules: { vault/missing-block: error, template/syntax: error }",
    );
    writeFiles(cwd, { "a.nomad": template(SECRET.replace("{{ end }}", "")) });
    expect((await nomadLint(cwd, [])).stderr).toBe("");
    expect((await nomadLint(cwd, ["--update-baseline"])).stderr).toMatch(
      /Added 1 finding:\n {2}a.nomad: template\/syntax/,
    );
    expect([(await nomadLint(cwd, ["--prune-baseline"])).status, entries().length]).toEqual([0, 2]);
  });

  it("when a later Nomad has another rule for it", async () => {
    const files = { "a.nomad": exampleText({ group: 'max_client_disconnect = "1h"' }) };
    const { cwd } = await accepted(files, "rules: { deprecated/*: warning }", "--nomad-version=1.8");
    expect(await nomadLint(cwd, ["--nomad-version=1.11"])).toMatchObject({ status: 1, stderr: "" });
  });

  it("when its value is not known", async () => {
    const files = { "a.nomad": exampleText({ top: 'variable "n" {}', group: "count = var.n" }) };
    const { cwd } = await accepted(files, "", "--var=n=-1");
    expect((await nomadLint(cwd, [])).stderr).toBe("");
    expect((await nomadLint(cwd, ["--var=n=1"])).stderr).toContain("is gone");
  });
});

it("follows a job to its new file, but not to a copy or another job", async () => {
  const { cwd, rulesAfter, entries } = await accepted({ "old/a.nomad": job(), "old/broken.nomad": "job {" });
  mkdirSync(join(cwd, "new"));
  renameSync(join(cwd, "old"), join(cwd, "new/jobs"));
  renameSync(join(cwd, "new/jobs/a.nomad"), join(cwd, "new/shop.nomad"));
  expect(await nomadLint(cwd, ["--prune-baseline"])).toMatchObject({ status: 0 });
  expect(new Set(entries().map(({ file }: { file: string }) => file))).toEqual(
    new Set(["new/jobs/broken.nomad", "new/shop.nomad"]),
  );
  expect(await rulesAfter({ "copy.nomad": job() })).toHaveLength(2);
  rmSync(join(cwd, "new/shop.nomad"));
  expect(await rulesAfter({ "copy.nomad": job().replace("shop", "cart") })).toHaveLength(2);
});

it("keeps notes from burying the rest", async () => {
  const { cwd, stderr, entries } = await accepted(
    { "a.nomad": job() },
    RULES.replace("images: [error", "images: [note"),
  );
  expect(stderr).toMatch(/Added 1 finding and 1 note:\n {2}a.nomad: policy\/resources.*\n$/);
  expect(entries().map(({ level }: { level: string }) => level)).toEqual([undefined, "note"]);
  writeFiles(cwd, { "a.nomad": job("ghcr.io/a:1") });
  expect((await nomadLint(cwd, [])).stderr).toBe("");
});

describe("under a lock", () => {
  const LOCK = `${RULES}locked: [policy/*]\n`;

  it("the locking config's baseline holds old findings, and no new one", async () => {
    const { rulesAfter } = await accepted({ "a.nomad": job() }, LOCK);
    expect([await rulesAfter({}), await rulesAfter({ "a.nomad": job(undefined, 4096) })]).toEqual([
      [],
      ["policy/resources"],
    ]);
  });

  it("any other baseline is void, and the report says how to keep it", async () => {
    const { cwd } = await accepted({ "a.nomad": job() });
    writeFiles(cwd, {
      "platform.yaml": LOCK,
      ".nomad-lint.yaml": "extends: [valid, ./platform.yaml]\nbaseline: base.json",
    });
    const { status, findings } = await reportOf(cwd, []);
    expect([status, findings[0]?.help]).toEqual([
      1,
      expect.stringContaining("name that file as `baseline` in the config that locks it"),
    ]);
  });

  it("a team's own baseline applies beside it", async () => {
    const { cwd } = await accepted({ "a.nomad": job() }, LOCK);
    renameSync(join(cwd, ".nomad-lint.yaml"), join(cwd, "platform.yaml"));
    writeFiles(cwd, {
      ".nomad-lint.yaml": "extends: [./platform.yaml]\nbaseline: team.json\nrules: { docker/mutable-tag: error }",
    });
    await nomadLint(cwd, ["--update-baseline"]);
    expect(await reportOf(cwd, [])).toMatchObject({ status: 0, hidden: { baselined: 3 } });
  });
});

it("takes `failOn` from the config, unless the flag is given", async () => {
  const cwd = folderWith({ ".nomad-lint.yaml": `failOn: never\n${RULES}`, "a.nomad": job() });
  expect([(await nomadLint(cwd, [])).status, (await nomadLint(cwd, ["--fail-on=error"])).status]).toEqual([0, 1]);
});

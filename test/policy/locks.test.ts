import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { lintPaths } from "../../src/index.js";
import { FUZZ } from "../generators/settings.js";
import { folderWith, nomadLint, reportOf, writeFiles } from "../support/cli.js";
import { commit, repositoryWith } from "../support/git.js";

const LOCK = "rules:\n  namespace/allowlist: [error, { allowed: [prod] }]\nlocked: [namespace/allowlist]\n";
const job = (lines: string, group = "") => exampleText({ job: lines, group, driver: "exec" });
const GOOD = job('namespace = "prod"').replace("shop", "good");
const BAD = job('namespace = "other"');
const TASKS =
  '"TaskGroups": [{ "Name": "g", "Tasks": [{ "Name": "t", "Driver": "exec", "Config": { "command": "a" } }] }]';

/** Jobs that go, or may go, to another namespace. */
const TEXTS = {
  plain: BAD,
  envsubst: job('namespace = "other"', "count = $COUNT"),
  "unknown function": `# nomad-lint-ignore-file valid/*\n${job('namespace = newfn("other")')}`,
  suppressed: `# nomad-lint-ignore-file *\n${BAD}`,
  variable: `variable "n" {}\n${job("namespace = var.n")}`,
  "in a section": job('[[ if .x ]]\nnamespace = "other"\n[[ end ]]'),
  "left to a template": job("[[ .settings ]]"),
  "with a Jinja comment": job('namespace = "other"\nmeta {\n  a = "{# x"\n}'),
  "past a limit": job(`namespace = "other"\nmeta {\n  a = ${"(".repeat(300)}1${")".repeat(300)}\n}`),
  "API JSON": `{ "Job": { "ID": "a", "Namespace": "other", ${TASKS} } }`,
  "a request's namespace": `{ "Namespace": "other", "Job": { "ID": "a", "Namespace": "prod", ${TASKS} } }`,
  "two Job keys": `{ "Job": { "ID": "a", "Namespace": "prod", ${TASKS} }, "job": { "Namespace": "other" } }`,
  "a list": `[{ "Job": { "ID": "a", "Namespace": "other", ${TASKS} } }]`,
  "broken HCL-JSON": '{ "variable": { "a": {} }, "job": { "a": { "namespace": "other", "group": { "g": {} } } }, }',
};
const NAMES = [
  "a.nomad",
  "a.nomad.hcl",
  "a.hcl",
  "a.hcl2",
  "a.nomad.tmpl",
  "a.nomad.jinja",
  "a.nomad.template",
  "a.nomad.prod",
  "Nomadfile",
  "a.json",
];
const CONFIGS = [
  "ignore: [jobs/bad]",
  "rules: { valid/*: off, lint/*: off }",
  "rules: { valid/syntax: note, '*': note }",
  "overrides: [{ files: [jobs/bad], templated: jinja }]",
  "overrides: [{ files: [jobs/bad], templated: none, rules: { '*': off } }]",
  "baseline: team.json",
  "failOn: error",
  "failOn: never",
];
const FLAGS = [
  "--only=namespace/allowlist",
  "--only=valid/job",
  "--fail-on=error",
  "--preset=valid",
  "--rule=valid/*=off",
  "--templated=terraform",
  "--strict-input",
  "--no-plugins",
  "--quiet",
];

it("exits 0 under a lock only if every job was judged and passed", { timeout: 600_000 }, async () => {
  const settings = fc.uniqueArray(fc.constantFrom(...CONFIGS), {
    maxLength: 3,
    selector: (line) => line.split(":")[0],
  });
  const cases = fc.record({
    text: fc.constantFrom(...(Object.keys(TEXTS) as (keyof typeof TEXTS)[])),
    name: fc.constantFrom(...NAMES),
    settings,
    flags: fc.uniqueArray(fc.constantFrom(...FLAGS), { maxLength: 3 }),
    isNested: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ text, name, settings, flags, isNested }) => {
      const own = `${isNested ? "" : "extends: [../.nomad-lint.yaml]\n"}${settings.join("\n")}`;
      const files = {
        ".git/HEAD": "",
        ".nomad-lint.yaml": LOCK,
        "team/.nomad-lint.yaml": own,
        "team/jobs/good.nomad": GOOD,
      };
      const cwd = join(folderWith({ ...files, [`team/jobs/bad/${name}`]: TEXTS[text] }), "team");
      const accepting = settings.includes("baseline: team.json") ? ["--update-baseline"] : [];
      expect((await nomadLint(cwd, [...flags, ...accepting, "jobs"])).status).not.toBe(0);
    }),
    { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 3) },
  );
});

describe("a locked rule", () => {
  const lint = (files: Record<string, string>, options = {}) =>
    lintPaths(["."], { cwd: folderWith({ ".nomad-lint.yaml": LOCK, ...files }), ...options });

  it("passes a good job", async () => {
    expect((await nomadLint(folderWith({ ".nomad-lint.yaml": LOCK, "a.nomad.prod": GOOD }), [])).status).toBe(0);
  });

  it.each(Object.entries(TEXTS))("fails at its own level on %s, even if no other rule runs", async (_, text) => {
    const { findings } = await lint({ "good.nomad": GOOD, "a.hcl": text }, { only: ["namespace/allowlist"] });
    expect(findings.map(({ level }) => level)).toContain("error");
  });

  it("adds nothing to a mistake that is reported", async () => {
    expect((await lint({ "a.nomad": TEXTS.envsubst })).findings.map(({ rule }) => rule)).not.toContain(
      "lint/unverified",
    );
  });

  it("lets the locking config excuse what cannot be decided", async () => {
    const config = LOCK.replace("rules:", "rules:\n  lint/unverified: note");
    expect((await lint({ ".nomad-lint.yaml": config, "a.nomad": TEXTS.variable })).findings).toMatchObject([
      { level: "note" },
    ]);
  });

  it("cannot be passed by an unknown `privileged`, which is otherwise no finding", async () => {
    const files = { "a.nomad": exampleText({ top: 'variable "p" {}', config: 'image = "a:1"\nprivileged = var.p' }) };
    const under = async (config: string) =>
      (await lint({ ...files, ".nomad-lint.yaml": config }, { only: ["security/*", "lint/*"] })).findings;
    expect([await under("{}"), await under("locked: [security/privileged]")]).toMatchObject([
      [],
      [{ rule: "lint/unverified" }],
    ]);
  });

  it("finds a job that git tracks, though it is ignored", async () => {
    const cwd = repositoryWith({
      ".nomad-lint.yaml": LOCK,
      ".gitignore": "out/\n*.prod\n",
      "a.nomad.prod": BAD,
      "out/b.nomad": BAD,
      "node_modules/p/c.nomad": BAD,
    });
    writeFiles(cwd, {
      "out/untracked.nomad": BAD,
      "a.nomad.bak": BAD,
      "a.nomad~": BAD,
      "a.nomad.orig": BAD,
      "a.nomad.md": BAD,
    });
    const { files } = await lintPaths(["."], { cwd });
    expect(files.map(({ path }) => path)).toEqual(["a.nomad.prod", "node_modules/p/c.nomad", "out/b.nomad"]);
  });

  it("fails on a link out of the project, which the terminal names", async () => {
    const cwd = folderWith({ ".nomad-lint.yaml": LOCK, "good.nomad": GOOD });
    symlinkSync(join(folderWith({ "a.nomad": BAD }), "a.nomad"), join(cwd, "a.nomad"));
    expect(await nomadLint(cwd, [])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("leads out of the project"),
    });
  });

  it("judges a link by its own name too", async () => {
    const cwd = repositoryWith({
      ".nomad-lint.yaml": `${LOCK}overrides: [{ files: [dev], rules: { namespace/allowlist: off } }]`,
      "dev/a.nomad": BAD,
    });
    symlinkSync("dev/a.nomad", join(cwd, "live.nomad"));
    commit(cwd);
    expect((await reportOf(cwd, ["--preset=valid"])).findings).toMatchObject([{ file: "live.nomad" }]);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText, type Example } from "../../src/engine/example.js";
import { folderWith, nomadLint } from "../support/cli.js";
import { lint, type Setup } from "../support/lint.js";

const rulesOf = async (job: Example, setup?: Setup) => (await lint(job, setup)).map(({ rule }) => rule);

const PORT = 'network {\nport "http" {}\n}';
const SERVICE = 'service {\nname = "shop"\nport = "http"\n}';

describe("a note that could be made on nearly every job", () => {
  const NOTES = ["docker/image-pull-timeout", "docker/mutable-tag", "service/shutdown-delay"];
  const job = (group = "", type = "service", image = "app") => ({
    job: `type = "${type}"`,
    group: `${group}\n${PORT}\n${SERVICE}`,
    config: `image = "${image}"\nports = ["http"]`,
  });

  it("is left out where it would do little good", async () => {
    expect(await rulesOf(job())).toEqual([]);
  });

  it.each([
    ["several copies", job("count = 2"), ["docker/mutable-tag", "service/shutdown-delay"]],
    ["a canary", job("update {\ncanary = 1\n}"), ["docker/mutable-tag", "service/shutdown-delay"]],
    ["a copy on each node", job("", "system"), ["docker/mutable-tag"]],
    ["a revert", job("update {\nauto_revert = true\n}"), ["docker/mutable-tag"]],
    ["a large image", job("", "service", "nvidia/cuda:12.6.3"), ["docker/image-pull-timeout"]],
    ["a GPU", { task: 'resources {\ndevice "nvidia/gpu" {}\n}' }, ["docker/image-pull-timeout"]],
  ])("is made for %s", async (_, given, rules) => {
    expect((await rulesOf(given)).sort()).toEqual(rules);
  });

  const config = (setting: unknown) => ({
    files: { ".nomad-lint.json": JSON.stringify({ rules: Object.fromEntries(NOTES.map((id) => [id, setting])) }) },
  });

  it.each([
    ["the strict preset", { preset: "strict" }],
    ["--only", { only: NOTES }],
    ["--rule", { rules: NOTES.map((id) => `${id}=error`) }],
    ["the config", config("note")],
  ])("is made everywhere when %s asks for it", async (_, setup) => {
    expect(await rulesOf(job(), setup)).toEqual(expect.arrayContaining(NOTES));
  });

  it("does not turn a comment that suppresses it into a warning", async () => {
    const top = "# nomad-lint-ignore-file docker/mutable-tag";
    expect(await rulesOf({ ...job(), top })).toEqual([]);
    expect(await rulesOf({ top }, { preset: "strict" })).toContain("lint/suppression");
  });

  it("says that listing it shows more", async () => {
    const text = exampleText(job("count = 2"));
    const { stdout } = await nomadLint(folderWith({ "a.nomad": text, "b.nomad": text }), []);
    expect(stdout).toContain(
      "first of 2 in 2 files. List them all, and any milder cases, with `--only docker/mutable-tag`.",
    );
  });

  it("can be raised and stay narrow", async () => {
    expect(await rulesOf(job(), config(["error", { everywhere: false }]))).toEqual([]);
  });
});

it("compares default logs with a small disk only when asked", async () => {
  const job = { group: "ephemeral_disk {\nsize = 150\n}" };
  expect(await rulesOf(job)).toEqual([]);
  expect(await rulesOf(job, { preset: "strict" })).toContain("logs/disk-budget");
  expect(await rulesOf({ ...job, task: "logs {\nmax_files = 9\n}" })).toEqual(["logs/disk-budget"]);
});

it("says only that a group of hooks lacks a main task", async () => {
  const service =
    'service {\nprovider = "nomad"\nport = "http"\ncheck {\ntype = "tcp"\ninterval = "9s"\ntimeout = "1s"\n}\n}';
  const findings = await lint({ driver: "exec", group: PORT, task: `lifecycle {\nhook = "poststart"\n}\n${service}` });
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("Every task of this group is a hook"),
  ]);
});

describe("one mistake gives one finding", () => {
  const VARIABLES = 'env {\nA = "${NOMAD_PORT_http}"\nB = "${NOMAD_ADDR_http}"\nC = "${NOMAD_HOST_IP_http}"\n}';
  const CHECKED =
    'service {\nname = "shop"\nport = "http"\ncheck {\ntype = "tcp"\nport = "http"\ninterval = "9s"\ntimeout = "1s"\n}\n}';
  const PUBLISHED = 'image = "app:1"\nports = ["http"]';
  const summary = async (job: Example) => (await lint(job)).map(({ rule, related }) => [rule, related?.length ?? 0]);

  it.each([
    ["variables", { task: VARIABLES }, "env/undefined-runtime-variable", 2],
    ["a group's service", { group: CHECKED, config: PUBLISHED, task: VARIABLES }, "network/undefined-port", 5],
    ["a task's service", { config: PUBLISHED, task: `${VARIABLES}\n${CHECKED}` }, "valid/service", 5],
  ])("for a missing port, in %s", async (_, job, rule, others) => {
    expect(await summary(job)).toEqual([[rule, others]]);
  });

  it("and two missing ports give two", async () => {
    expect(await summary({ config: 'image = "app:1"\nports = ["http", "admin"]', task: VARIABLES })).toEqual([
      ["network/undefined-port", 3],
      ["network/undefined-port", 0],
    ]);
  });

  it("for a name that is used twice", async () => {
    const task = 'env {\nA = "${NOMAD_META_tier}"\nB = "${NOMAD_META_tier}"\n}';
    expect(await summary({ config: 'image = "app:1"\nargs = ["${MODE}", "${MODE}"]', task })).toEqual([
      ["driver/config-interpolation", 1],
      ["env/undefined-runtime-variable", 1],
    ]);
  });
});

describe("the fix of docker/image-pull-timeout", () => {
  async function fixed(job: Example) {
    const folder = folderWith({ "job.nomad.hcl": exampleText(job) });
    await nomadLint(folder, ["--fix-unsafe", "--only", "docker/image-pull-timeout"]);
    return readFileSync(join(folder, "job.nomad.hcl"), "utf8");
  }

  it("is not made where the deployment would not wait for the pull", async () => {
    expect(await fixed({})).toBe(exampleText({}));
    const [finding] = await lint({}, { only: ["docker/image-pull-timeout"] });
    expect(finding?.help).toContain("raise `update.healthy_deadline` above 10m10s");
  });

  it.each([
    ["batch work", { job: 'type = "batch"' }],
    ["a patient deployment", { group: 'update {\nhealthy_deadline = "12m"\nprogress_deadline = "15m"\n}' }],
  ])("is made for %s", async (_, job) => {
    expect(await fixed(job)).toContain('image_pull_timeout = "10m"');
  });
});

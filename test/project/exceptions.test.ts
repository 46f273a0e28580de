import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { lintPaths } from "../../src/index.js";
import { nomadLint, reportOf } from "../support/cli.js";
import { found, projectOf } from "./support.js";

const RULES = ["security/privileged", "lint/*"];
const PRIVILEGED = { config: 'image = "a/b:1.0"\nprivileged = true' };
const commented = (terms: string, value = true) => ({
  config: `image = "a/b:1.0"\n# nomad-lint-ignore security/privileged ${terms}\nprivileged = ${value}`,
});
const exception = (terms: string) =>
  `exceptions:\n  - { rule: security/privileged, reason: Needs devices., ${terms} }\n`;

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: new Date("2027-03-17T23:59:00Z") }));
afterEach(() => void vi.useRealTimers());

describe.each([
  ["in the config", (until) => projectOf(exception(`job: a, until: ${until}`), { a: PRIVILEGED }), ".nomad-lint.yaml"],
  ["in a comment", (until) => projectOf("", { a: commented(`until=${until} -- Needs devices.`) }), "a"],
])("an exception %s", (_, projectUntil, place) => {
  it.each([
    ["2027-03-31", []],
    ["2027-03-30", [`lint/exception ${place}`]],
    ["2027-03-17", [`lint/exception ${place}`]],
    ["2027-03-16", ["security/privileged a"]],
  ])("until %s", async (until, expected) => {
    expect(await found(projectUntil(until), RULES)).toEqual(expected);
  });

  it("says why the finding is back, which keeps its fingerprint", async () => {
    const { excepted } = await lintPaths(["jobs"], { cwd: projectUntil("2027-03-31"), only: RULES });
    const { findings } = await lintPaths(["jobs"], { cwd: projectUntil("2027-03-16"), only: RULES });
    expect(findings).toMatchObject([
      { fingerprint: excepted[0].fingerprint, message: expect.stringContaining("ended on 2027-03-16 (Needs devices)") },
    ]);
  });

  it("is listed in JSON and SARIF, but opens no alert", async () => {
    const cwd = projectUntil("2999-01-01");
    expect(await reportOf(cwd, [])).toMatchObject({
      status: 0,
      excepted: [{ rule: "security/privileged", exception: { reason: "Needs devices.", until: "2999-01-01" } }],
    });
    const [run] = JSON.parse((await nomadLint(cwd, ["--format=sarif", "--only=security/*"])).stdout).runs;
    expect(run).toMatchObject({
      results: [],
      properties: { excepted: [{ suppressions: [{ justification: "Needs devices." }] }] },
    });
  });
});

it.each([
  ["files: [jobs/a.*]", ["security/privileged b"]],
  ["job: 'b*'", ["security/privileged a"]],
  ["job: b, files: [jobs/a.*]", ["lint/exception .nomad-lint.yaml", "security/privileged a", "security/privileged b"]],
])("covers %s", async (terms, expected) => {
  expect(await found(projectOf(exception(terms), { a: PRIVILEGED, b: PRIVILEGED }), RULES)).toEqual(expected);
});

it("is not called unused by a run that has not seen all that it covers", async () => {
  const cwd = projectOf(exception("files: [jobs]"), { a: {} });
  expect(await found(cwd, RULES, ["jobs/a.nomad.hcl"])).toEqual([]);
  expect(await found(cwd, RULES)).toEqual(["lint/exception .nomad-lint.yaml"]);
});

it.each([
  [commented("until=2027-02-30 -- a"), ["lint/suppression a", "security/privileged a"]],
  [commented("until=2028-01-01"), ["lint/suppression a"]],
  [commented("until=2028-01-01 -- a", false), ["lint/exception a"]],
])("reports the comment in %j", async (a, expected) => {
  expect(await found(projectOf("", { a }), RULES)).toEqual(expected);
});

describe("under a lock", () => {
  const LOCK = "locked: [security/privileged]\n";
  const below = (config: string, base = LOCK, a = PRIVILEGED) =>
    projectOf(`extends: ./base.yaml\n${config}`, { a }, { "base.yaml": base });

  it("comes from the locking config, and covers what cannot be decided", async () => {
    expect(await found(below("", LOCK + exception("job: a")), RULES)).toEqual([]);
    const unknown = { top: 'variable "p" {}', config: 'image = "a/b:1.0"\nprivileged = var.p' };
    expect(await found(below("", LOCK, unknown), RULES)).toEqual(["lint/unverified a"]);
    expect(await found(below("", LOCK + exception("job: a"), unknown), RULES)).toEqual([]);
  });

  it("comes from no other place", async () => {
    await expect(found(below(exception("job: a")), RULES)).rejects.toThrow(
      /\.nomad-lint\.yaml:3:.* is locked at base.yaml:1/,
    );
    const byGlob = exception("job: a").replace("security/privileged", '"*/*"');
    expect(await found(below(byGlob), RULES)).toContain("security/privileged a");
    expect(await found(below("", LOCK, commented("until=2028-01-01 -- a")), RULES)).toContain("security/privileged a");
  });
});

it.each([
  ["exceptions:\n  - { rule: security/privileged, job: a }", /:2:5: .*`reason`/],
  ["exceptions:\n  - { rule: security/privileged, job: a, reason: ' ' }", /:2:\d+: .*reason/],
  ["exceptions:\n  - { rule: security/privilegd, job: a, reason: a }", /:2:\d+: .*security\/privileged/],
  [exception(""), /:2:\d+: An exception needs `files`, `job` or both/],
  [exception("job: a, untill: 2027-01-01"), /:2:\d+: .*Did you mean `until`/],
  [exception("job: a, until: 2027-02-30"), /:2:\d+: .*a day such as/],
  ["\nprojects: [jobs]", /:2:1: .*Did you mean `project`/],
  ["rules:\n  policy/quota: [error, { maxMemory: 1 }]", /:2:\d+: .*maxMemoryMB/],
])("refuses %j with its line", async (config, message) => {
  await expect(lintPaths(["jobs"], { cwd: projectOf(config, { a: {} }) })).rejects.toThrow(message);
});

it.each(["jbos/**", "jobs/*.nomda"])("fails on the `project` %s", async (pattern) => {
  expect(await found(projectOf(`\nproject: [${pattern}]`, { a: {} }), RULES)).toEqual([
    expect.stringMatching(/^.nomad-lint.yaml:2:11/),
  ]);
});

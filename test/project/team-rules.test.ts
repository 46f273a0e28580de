import { describe, expect, it } from "vitest";
import { lintPaths } from "../../src/index.js";
import { nomadLint, reportOf } from "../support/cli.js";
import { found, projectOf } from "./support.js";

const service = (name: string) => ({ group: `service {\n  name = "${name}"\n}` });

describe("`unique: true`", () => {
  const POLICY = 'id: acme/names\ngiven: "#services.Name"\nunique: true\n';
  const withPolicy = (jobs, policy = POLICY) => projectOf("policies: [p.yaml]", jobs, { "p.yaml": policy });

  it("reports each of the equal values, with the others, also in SARIF", async () => {
    const cwd = withPolicy({ a: service("b"), b: service("${JOB}"), c: service("c") });
    const { findings } = await lintPaths(["jobs"], { cwd, only: ["acme/*"] });
    expect(findings).toMatchObject([
      { file: "jobs/a.nomad.hcl", line: 4, related: [{ file: "jobs/b.nomad.hcl", line: 4 }] },
      { file: "jobs/b.nomad.hcl", line: 4, related: [{ file: "jobs/a.nomad.hcl", line: 4 }] },
    ]);
    const { runs } = JSON.parse((await nomadLint(cwd, ["--format=sarif", "--only=acme/*"])).stdout);
    expect(runs[0].results[0].relatedLocations[0].physicalLocation.artifactLocation.uri).toBe("jobs/b.nomad.hcl");
  });

  it("is unverified on an unknown value, and heeds `when`", async () => {
    const jobs = {
      a: service("x"),
      b: { ...service("x"), job: 'type = "batch"' },
      c: { ...service("${var.n}"), top: 'variable "n" {}' },
    };
    const cwd = withPolicy(jobs, `${POLICY}when: { properties: { Type: { const: service } } }`);
    expect(await found(cwd, ["acme/*"])).toEqual(["lint/unverified c"]);
  });

  it("shows no secret", async () => {
    const env = { task: 'env {\n  A = "hunter22"\n}' };
    const cwd = withPolicy({ a: env, b: env }, 'id: acme/a\ngiven: "#tasks.Env.A"\nunique: true');
    const { findings } = await lintPaths(["jobs"], { cwd, only: ["acme/*"] });
    expect(findings.map(({ message }) => message.includes("hunter22"))).toEqual([false, false]);
  });

  it("has examples of several jobs", async () => {
    const [x, y] = ["x", "y"].map((name) => JSON.stringify(service(name)));
    const test = (pass, fail) =>
      nomadLint(withPolicy({}, `${POLICY}examples: { pass: [[${pass}]], fail: [[${fail}]] }`), ["test"]);
    expect([(await test([x, y], [x, x])).status, (await test([x, x], [x, y])).status]).toEqual([0, 1]);
  });

  it.each([
    ["id: acme/a\ngiven: $.ID\nuniqe: true", "p.yaml:3:1"],
    ["id: acme/a\ngiven: $.ID\nunique: true\nthen: false", "p.yaml:3:1"],
    ["id: acme/a\nunique: true", "p.yaml:2:1"],
    ["id: acme/a\ngiven: $.ID", "p.yaml:1:1"],
  ])("refuses %j", async (policy, place) => {
    await expect(lintPaths(["."], { cwd: withPolicy({}, policy) })).rejects.toThrow(place);
  });
});

describe("`checkProject`", () => {
  const plugin = (body: string) => `export default {
    id: "acme/one", category: "policy", level: "error", summary: "One.",
    options: { most: { type: "number", default: 1, description: "Most." } },
    examples: { bad: [{}, {}], good: {} },
    checkProject({ jobs, options, report }) { ${body} },
  };`;
  const BODY = `for (const job of jobs.slice(options.most))
    report(job.TaskGroups[0].Tasks[0], "Driver", { message: job.ID, related: [{ block: jobs[0], label: "first" }] });`;
  const withPlugin = (body: string, config = "") =>
    projectOf(
      `plugins: [./p.mjs]\n${config}`,
      { a: {}, b: {}, c: { job: "# nomad-lint-ignore-file acme/one" } },
      { "p.mjs": plugin(body) },
    );

  it("reports a block of any job, and comments apply", async () => {
    const { findings, hidden } = await reportOf(withPlugin(BODY), ["--only=acme/one"]);
    expect(findings).toMatchObject([
      { file: "jobs/b.nomad.hcl", line: 4, message: "b", related: [{ file: "jobs/a.nomad.hcl", line: 1 }] },
    ]);
    expect(hidden.suppressed).toBe(1);
  });

  it("gets its options, and the whole of `project`", async () => {
    const cwd = withPlugin(BODY, "project: [jobs]");
    expect((await reportOf(cwd, ["--only=acme/one", "jobs/b.nomad.hcl"])).findings).toHaveLength(1);
    expect(
      (await reportOf(withPlugin(BODY, "rules: { acme/one: [error, { most: 2 }] }"), ["--only=acme/one"])).status,
    ).toBe(0);
  });

  it("has its examples run", async () => {
    expect([
      (await nomadLint(withPlugin(BODY), ["test"])).status,
      (await nomadLint(withPlugin(""), ["test"])).status,
    ]).toEqual([0, 1]);
  });

  it("fails the run if it crashes", async () => {
    expect(await reportOf(withPlugin('report({}, { message: "a" })'), [])).toMatchObject({
      status: 2,
      failures: [expect.stringMatching(/acme\/one .* crashed on the project: this object is not a block/)],
    });
  });
});

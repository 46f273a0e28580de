import { describe, expect, it } from "vitest";
import { inputOfJob, sealedInputs } from "../../src/cluster/audit/read.js";
import { exampleText, type Example } from "../../src/engine/example.js";
import { NomadVersion } from "../../src/jobspec/version.js";
import { FORMAT_NAMES } from "../../src/report/index.js";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";
import { lint, read } from "../support/lint.js";
import { startNomad, type ClusterData } from "../support/nomad-server.js";
import { CONNECT_SOURCE, storedBatchJob, storedConnectJob, storedJob } from "./stored-jobs.js";

const LATEST = { Config: { image: "acme/app:latest" } };
const ONLY_TAG = ["--only", "docker/mutable-tag"];
const submitted = (source: Example, rest: object = {}) => ({ Submission: { Source: exampleText(source), ...rest } });
const lineWith = ({ Submission }: ReturnType<typeof submitted>, text: string) =>
  Submission.Source.split("\n").findIndex((line) => line.includes(text)) + 1;
const untagged = (job: object = {}) => storedJob({ job, task: LATEST });

async function audit(data: ClusterData, args: string[] = [], { files = {}, env = {} } = {}) {
  const nomad = await startNomad(data);
  const report = await reportOf(folderWith(files), ["cluster", ...args], {
    env: { ...env, NOMAD_ADDR: nomad.address },
  });
  return { ...report, nomad, paths: report.files.map(({ path }) => path) };
}

describe("which jobs are audited", () => {
  const jobs = [
    storedJob(),
    storedJob({ job: { ID: "old", Stop: true } }),
    storedJob({ job: { ID: "shop/periodic-1", ParentID: "shop" } }),
    storedJob({ job: { ID: "cart", Namespace: "prod" } }),
    storedJob({ job: { ID: "search", Namespace: "prod" } }),
  ];

  it.each([
    [[], {}, ["default/shop"]],
    [[], { NOMAD_NAMESPACE: "prod" }, ["prod/cart", "prod/search"]],
    [["--namespace", "*"], {}, ["default/shop", "prod/cart", "prod/search"]],
    [["--namespace", "*", "--prefix", "s"], {}, ["default/shop", "prod/search"]],
  ])("with %j and %j", async (args, env, expected) => {
    const { paths, findings, status, nomad } = await audit({ jobs, pageSize: 2 }, args, { env });
    expect([paths, findings, status]).toEqual([expected, [], 0]);
    expect(nomad.requests.filter(({ method }) => method !== "GET")).toEqual([]);
  });

  it("fails when there is none", async () => {
    const { address } = await startNomad({ jobs });
    const { status, stderr } = await nomadLint(folderWith(), ["cluster", "--namespace", "prdo"], {
      env: { NOMAD_ADDR: address },
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("no job to audit in namespace `prdo`")]);
  });

  it("keeps the rest when a job vanishes or is forbidden", async () => {
    const faults = [
      { path: "/v1/job/a", status: 404, body: "job not found" },
      { path: "/v1/job/b", status: 403, body: "Permission denied" },
    ];
    const { files, findings, failures, status } = await audit(
      { jobs: ["a", "b", "c"].map((ID) => untagged({ ID })), faults },
      ONLY_TAG,
    );
    expect(files.map((file) => file.status)).toEqual(["skipped", "skipped", "linted"]);
    expect(findings).toMatchObject([{ file: "default/c" }]);
    expect([failures, status]).toEqual([[expect.stringContaining("`read-job`")], 2]);
  });

  it("does not pass when every job has vanished", async () => {
    const faults = [{ path: "/v1/job/shop", status: 404, body: "job not found" }];
    expect((await audit({ jobs: [storedJob()], faults })).status).toBe(2);
  });
});

describe("a job without its source", () => {
  it("is named by namespace, job and block", async () => {
    const { findings, nomad } = await audit({ jobs: [untagged()] }, ONLY_TAG);
    expect(findings).toMatchObject([
      { file: "default/shop", line: 1, fixable: false, subject: expect.stringContaining('group "web" > task "app"') },
    ]);
    const env = { NOMAD_ADDR: nomad.address };
    const { stdout } = await nomadLint(folderWith(), ["cluster", ...ONLY_TAG], { env });
    expect(stdout).toMatch(/--> default\/shop.*\n += note: This is in .*task "app"/);
  });

  it("has the model that its author wrote", async () => {
    const input = inputOfJob({ ...storedConnectJob(), Namespace: "default", Version: 0 }, undefined);
    const [{ document }] = await input.load!(sealedInputs(NomadVersion.DEFAULT));
    expect(document!.job).toEqual((await read(CONNECT_SOURCE)).job);
  });

  it("draws the findings of its source, and none for what the server added", async () => {
    const rulesOf = (findings: { rule: string }[]) => findings.map(({ rule }) => rule).sort();
    const { findings } = await audit({ jobs: [storedConnectJob()] }, ["--preset", "strict"]);
    expect(rulesOf(findings)).toEqual(rulesOf(await lint(CONNECT_SOURCE, { preset: "strict" })));
  });

  it("is not said to lack a size that it may have written", async () => {
    const jobs = [storedJob({ task: { Resources: { CPU: 100, MemoryMB: 64, Cores: 0 } } })];
    expect((await audit({ jobs }, ["--preset", "strict", "--only", "resources/explicit"])).findings).toEqual([]);
  });

  it("draws nothing for zero values, a scaled count or the server's own limits", async () => {
    const Periodic = {
      Enabled: true,
      Spec: "",
      Specs: ["0 4 * * *"],
      SpecType: "cron",
      ProhibitOverlap: true,
      TimeZone: "UTC",
    };
    const scaled = storedJob({
      job: { Priority: 200 },
      group: { Count: 4, Scaling: { ID: "1", Min: 1, Max: 9, Enabled: true, Type: "horizontal" } },
    });
    expect((await audit({ jobs: [storedBatchJob({ ID: "nightly", Periodic }), scaled] })).findings).toEqual([]);
  });
});

describe("a job with its source", () => {
  it("is reported on its own lines, whatever the server injected", async () => {
    const { findings } = await audit({ jobs: [storedConnectJob(submitted(CONNECT_SOURCE))] }, ["--preset", "strict"]);
    const offline = await lint(CONNECT_SOURCE, { preset: "strict" });
    expect(findings).toMatchObject(offline.map(({ rule, line, column }) => ({ rule, line, column })));
    expect(findings).not.toEqual([]);
  });

  it("keeps its lines when the server fills in a static port", async () => {
    const job = submitted({
      group: 'network {\n  port "http" { static = 80 }\n}',
      config: 'image = "acme/app:latest"',
    });
    const Networks = [{ Mode: "", ReservedPorts: [{ Label: "http", Value: 80, To: 0, HostNetwork: "default" }] }];
    const { findings } = await audit({ jobs: [storedJob({ job, group: { Networks }, task: LATEST })] }, ONLY_TAG);
    expect(findings).toMatchObject([{ line: lineWith(job, "image =") }]);
  });

  const byVariable = { top: 'variable "tag" {\n  default = "1.0.0"\n}', config: 'image = "acme/app:${var.tag}"' };
  it.each([
    ["flags", submitted(byVariable, { VariableFlags: { tag: "latest" } })],
    ["var files", submitted(byVariable, { Variables: 'tag = "latest"' })],
    ["the registered job", submitted({ ...byVariable, top: 'variable "tag" {}' })],
    ["the registered job, never a local file", submitted({ config: 'image = "acme/app:${file("tag")}"' })],
  ])("takes values from %s", async (_, job) => {
    const local = { files: { tag: "2.0.0", "default/tag": "2.0.0" }, env: { NOMAD_VAR_tag: "2.0.0" } };
    const { findings } = await audit({ jobs: [untagged(job)] }, [...ONLY_TAG, "--only", "hcl/*"], local);
    expect(findings).toMatchObject([{ rule: "docker/mutable-tag", line: lineWith(job, "image =") }]);
  });

  it("finds what is wrong in a template that `file()` gave", async () => {
    const Templates = [{ DestPath: "local/a", EmbeddedTmpl: "one\ntwo {{ end }}", ChangeMode: "restart" }];
    const source = {
      config: 'image = "acme/app:latest"',
      task: 'template {\n  destination = "local/a"\n  data = file("a.tpl")\n}',
    };
    const { findings } = await audit(
      { jobs: [storedJob({ job: submitted(source), task: { ...LATEST, Templates } })] },
      ["--only", "template/*"],
    );
    expect(findings).toMatchObject([{ rule: "template/syntax", line: lineWith(submitted(source), "file(") }]);
  });

  it.each([
    ["gives another job", byVariable],
    ["lacks a block", { config: 'image = "acme/app:latest"', task: "vault {}" }],
    ["does not parse", 'job "shop" {'],
  ])("is set aside when it %s", async (_, source) => {
    const { findings } = await audit({ jobs: [untagged(submitted(source))] }, [...ONLY_TAG, "--only", "valid/*"]);
    expect(findings.map(({ rule, line }) => [rule, line])).toEqual([["docker/mutable-tag", 1]]);
  });

  it("is in the namespace where it is registered, and keeps its comments", async () => {
    const source = {
      job: 'namespace = "dev"',
      config: 'image = "acme/app:latest" # nomad-lint-ignore docker/mutable-tag',
    };
    const files = { ".nomad-lint.yaml": "rules: { namespace/allowlist: [error, { allowed: [dev] }] }" };
    const args = ["--namespace", "prod", ...ONLY_TAG, "--only", "namespace/*"];
    const { findings, hidden } = await audit({ jobs: [untagged({ Namespace: "prod", ...submitted(source) })] }, args, {
      files,
    });
    expect([findings.map(({ rule }) => rule), hidden.suppressed]).toEqual([["namespace/allowlist"], 1]);
  });
});

describe("what comes from the cluster", () => {
  it("includes the specifications of its namespaces", async () => {
    const namespaces = [
      { Name: "default", Capabilities: { EnabledTaskDrivers: null, DisabledTaskDrivers: ["docker"] } },
    ];
    expect((await audit({ jobs: [storedJob()], namespaces })).findings).toMatchObject([
      { rule: "namespace/capabilities" },
    ]);
  });

  it.each([
    ["1.4.3", "Nomad 1.6.0"],
    ["2.3.0", "Nomad 2.0.5"],
  ])("takes version %s for the nearest", async (version, nearest) => {
    expect((await audit({ version, jobs: [storedJob()] })).stderr).toContain(`taken for ${nearest}`);
  });

  it("includes the version, unless a flag names another", async () => {
    const jobs = [storedJob({ job: { Priority: 200 }, group: { MaxClientDisconnect: 60e9 } })];
    const rules = async (version: string, args: string[] = []) =>
      (await audit({ version, jobs }, args)).findings.map(({ rule }) => rule);
    expect(await rules("1.7.7")).toEqual([]);
    expect(await rules("1.9.3")).toEqual(["deprecated/setting"]);
    expect(await rules("1.7.7", ["--nomad-version", "2.0"])).toEqual(["deprecated/ignored"]);
  });

  it("shows what another version would refuse", async () => {
    const jobs = [untagged(submitted({ job: 'vault_token = ""', config: 'image = "acme/app:latest"' }))];
    const args = ["--preset", "valid"];
    expect((await audit({ version: "1.9.3", jobs }, args)).findings).toEqual([]);
    const { findings } = await audit({ version: "1.9.3", jobs }, [...args, "--nomad-version", "2.0"]);
    expect(findings).toMatchObject([{ rule: "valid/schema", line: 2 }]);
  });

  it("does not lose the jobs when it cannot be had", async () => {
    const faults = [{ path: /agent|namespaces/, body: "<html>" }];
    const { findings, failures, status } = await audit({ jobs: [untagged()], faults }, ONLY_TAG);
    expect([findings.length, failures.length, status]).toEqual([1, 2, 2]);
  });

  it("is done without when the token may not read it", async () => {
    const faults = [{ path: /agent|namespaces/, status: 403, body: "Permission denied" }];
    const { findings, stderr } = await audit({ jobs: [untagged()], faults }, ONLY_TAG);
    expect([findings.length, stderr]).toEqual([1, expect.stringContaining("taken to run Nomad 2.0.5")]);
  });
});

describe("reports", () => {
  it("show no secret, whether it is in the source, its variables or the job alone", async () => {
    const secret = "Zx81kQ04mmPw";
    const task = { ...LATEST, Env: { DB_PASSWORD: secret } };
    const config = 'image = "acme/app:latest"';
    const byVariable = { top: 'variable "pw" {}', config, task: "env { DB_PASSWORD = var.pw }" };
    const jobs = [
      { ID: "bare" },
      submitted({ config, task: `env { DB_PASSWORD = "${secret}" }` }),
      { Namespace: "prod", ...submitted(byVariable, { Variables: `pw = "${secret}"` }) },
    ].map((job) => storedJob({ job, task }));
    const env = { NOMAD_ADDR: (await startNomad({ jobs })).address };
    const { stdout } = await nomadLint(folderWith(), ["cluster", "--namespace", "*"], { env });
    expect(stdout).toContain("security/plaintext-secret");
    expect(stdout).not.toContain(secret);
  });

  it("come in every format, and take a baseline", async () => {
    const data = { jobs: [untagged()] };
    const env = { NOMAD_ADDR: (await startNomad(data)).address };
    const cwd = folderWith();
    const run = (...args: string[]) => nomadLint(cwd, ["cluster", ...ONLY_TAG, "--fail-on", "note", ...args], { env });
    for (const { status, stdout } of await Promise.all(FORMAT_NAMES.map((name) => run("--format", name))))
      expect([status, stdout]).toEqual([1, expect.stringContaining("default/shop")]);

    await run("--baseline", "baseline.json", "--update-baseline");
    expect((await run("--baseline", "baseline.json")).status).toBe(0);
    data.jobs.push(untagged({ ID: "cart" }));
    expect((await run("--baseline", "baseline.json", "--format", "compact")).stdout).toMatch(/^default\/cart[^\n]*\n$/);
  }, 30_000);
});

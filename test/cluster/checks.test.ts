import { describe, expect, it } from "vitest";
import { exampleText, type Example } from "../../src/engine/example.js";
import { folderWith, reportOf } from "../support/cli.js";
import { startNomad, type ClusterData } from "../support/nomad-server.js";

const NODES = [{ ID: "n1", Datacenter: "east-1", HostVolumes: { certs: {} } }];
const volume = (type: string, source: string, more = "") =>
  `volume "data" {\n  type = "${type}"\n  source = "${source}"\n  ${type === "csi" ? 'access_mode = "multi-node-multi-writer"\n  attachment_mode = "file-system"' : ""}\n  ${more}\n}`;
const reading = (text: string) => ({
  task: `template {\n  destination = "secrets/a"\n  data = <<-EOT\n    ${text}\n  EOT\n}`,
});

async function check(job: Example, data: ClusterData = {}, { args = ["--cluster"], env = {} } = {}) {
  const nomad = await startNomad({ nodes: NODES, ...data });
  const cwd = folderWith({ "shop.nomad.hcl": exampleText(job) });
  const report = await reportOf(cwd, args, { env: { ...env, NOMAD_ADDR: nomad.address } });
  const found = report.findings
    .filter(({ rule }) => rule.startsWith("cluster/"))
    .map(
      ({ rule, line, message, help = "" }) =>
        `${rule} | ${exampleText(job).split("\n")[line - 1]?.trim()} | ${message} ${help}`,
    );
  return { ...report, nomad, found, sent: nomad.requests.filter(({ body }) => body["Job"]) };
}

const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("--cluster", () => {
  it("is needed for anything to be asked", async () => {
    expect((await check({ job: 'namespace = "absent"' }, {}, { args: [] })).nomad.connections).toBe(0);
  });

  it("sends API JSON, and leaves to the server what it has defaults for", async () => {
    const env = { NOMAD_NAMESPACE: "prod" };
    const { found, sent } = await check({ task: 'kill_timeout = "20s"' }, { namespaces: [{ Name: "prod" }] }, { env });
    expect([found, sent.map(({ path }) => path)]).toEqual([[], ["/v1/validate/job", "/v1/job/shop/plan"]]);
    expect(sent[0]?.body["Job"]).toMatchObject({ Namespace: "prod", TaskGroups: [{ Tasks: [{ KillTimeout: 20e9 }] }] });
    expect(Object.keys(sent[0]?.body["Job"] as object)).toEqual(expect.not.arrayContaining(["NodePool", "Priority"]));
  });

  it("still reports the offline findings when the cluster fails", async () => {
    const { status, findings, failures } = await check(
      { group: "count = 2", config: 'image = "app"' },
      { token: "another" },
      { env: { NOMAD_TOKEN: "s3cr3t" } },
    );
    expect([status, failures]).toEqual([2, matching(/unknown or has expired/)]);
    expect(findings.map(({ rule }) => rule)).toContain("docker/mutable-tag");
  });

  it("fails when a login is wanted, rather than skip every check", async () => {
    const { status, failures } = await check({}, { faults: [{ status: 401 }] });
    expect([status, failures]).toEqual([2, matching(/wants a login/)]);
  });

  it("says when the cluster runs another version than is assumed", async () => {
    expect((await check({}, { version: "1.9.3" })).stderr).toContain("--nomad-version 1.9.3");
  });

  it("looks names up in the job's region", async () => {
    const { nomad } = await check({ job: 'region = "eu"\ndatacenters = ["east-1"]' });
    expect(nomad.requests.find(({ path }) => path === "/v1/nodes")?.query["region"]).toBe("eu");
  });
});

describe("cluster/missing", () => {
  const data = {
    regions: ["global", "europe"],
    namespaces: [{ Name: "staging" }],
    nodePools: [{ Name: "gpu-large" }],
    csiVolumes: [{ ID: "pgdata" }, { ID: "disk[0]" }],
    hostVolumes: [{ ID: "1", Name: "pending" }],
  };

  it.each<[Example, RegExp]>([
    [{ job: 'namespace = "stagign"' }, /\| namespace = .*Did you mean `staging`/],
    [{ job: 'node_pool = "cpu-large"' }, /\| node_pool = .*Did you mean `gpu-large`/],
    [{ job: 'datacenters = ["east-*", "west"]' }, /\| datacenters = .*"west".*`east-1`/],
    [{ group: volume("host", "cert") }, /\| source = .*Did you mean `certs`/],
    [{ group: volume("csi", "pg-data") }, /\| source = .*Did you mean `pgdata`/],
    [{ group: `count = 2\n${volume("csi", "disk", "per_alloc = true")}` }, /"disk\[1\]"/],
  ])("reports %j, and plans nothing", async (job, pattern) => {
    const { found, sent } = await check(job, data);
    expect(found).toEqual(matching(new RegExp(`^cluster/missing .*${pattern.source}`)));
    expect(sent.map(({ path }) => path)).not.toContain("/v1/job/shop/plan");
  });

  it.each([volume("host", "certs"), volume("host", "pending"), volume("csi", "pgdata")])(
    "accepts %j",
    async (group) => {
      expect((await check({ job: 'node_pool = "gpu-large"', group }, data)).found).toEqual([]);
    },
  );

  it.each([
    [[], "missing"],
    [["--rule", "cluster/missing=off"], "refused"],
  ])("reports an unknown region on its line, with %j", async (flags, rule) => {
    const { found, status, sent } = await check({ job: 'region = "eruope"' }, data, { args: ["--cluster", ...flags] });
    expect([found, status, sent]).toEqual([
      matching(new RegExp(`^cluster/${rule} \\| region = .*mean .europe`)),
      1,
      [],
    ]);
  });

  const named = { job: 'namespace = "staging"\nnode_pool = "gpu-large"' };

  it("does not take a missing endpoint for a missing name", async () => {
    const { found, status } = await check(named, { faults: [{ status: 404, body: "404 page not found" }] });
    expect([found.filter((each) => !each.startsWith("cluster/unchecked")), status]).toEqual([[], 0]);
  });

  it("uses the lists where names cannot be looked up", async () => {
    const faults = [{ path: /^\/v1\/(?:namespace|node\/pool)\//, status: 404, body: "not found" }];
    const gateway = { ...data, nodePools: [], faults };
    expect((await check(named, gateway)).found).toEqual(matching(/^cluster\/missing \| node_pool/));
    const { found } = await check(named, { ...gateway, token: "t0ken" }, { env: { NOMAD_TOKEN: "t0ken" } });
    expect(found).toEqual(matching(/^cluster\/unchecked.*node pool was not/));
  });

  it("skips the node pool on a server that has none", async () => {
    const { found, failures } = await check(named, { ...data, version: "1.5.0" });
    expect([found, failures]).toEqual([matching(/^cluster\/unchecked.*node pool was not/), []]);
  });

  it("does not call missing what is forbidden", async () => {
    const faults = [{ path: /namespace|node|plan/, status: 403, body: "Permission denied" }];
    const { found, status } = await check({ job: 'namespace = "prod"\ndatacenters = ["a", "b"]' }, { faults });
    expect(found).toEqual(
      matching(/unchecked.*namespace was not/, /unchecked.*datacenters were not/, /unchecked.*`submit-job`/),
    );
    expect(status).toBe(0);
  });
});

describe("cluster/missing-variable", () => {
  const variables = [{ Path: "nomad/jobs/shop/web" }];
  const job = reading('{{ with nomadVar "nomad/jobs/shop/wbe" }}{{ .a }}{{ end }}');
  const env = { NOMAD_TOKEN: "t0ken" };

  it.each<[string, ClusterData, RegExp]>([
    ["without ACLs", {}, /^cluster\/missing-variable \| \{\{ with.*Did you mean `nomad\/jobs\/shop\/web`/],
    ["without ACLs on 1.6", { version: "1.6.5" }, /^cluster\/missing-variable/],
    ["without an ACL API", { faults: [{ path: /acl/, status: 404 }] }, /^cluster\/missing-variable/],
    ["for a management token", { token: "t0ken", tokenType: "management" }, /^cluster\/missing-variable/],
    ["for another token", { token: "t0ken" }, /^cluster\/unchecked.*or hidden/],
    [
      "for a workload identity",
      { token: "t0ken", tokenType: "workload", version: "1.9.7" },
      /^cluster\/unchecked.*or hidden/,
    ],
    ["on a server without variables", { version: "1.3.0" }, /^cluster\/unchecked.*does not have that API/],
  ])("tells what it can %s", async (_, data, pattern) => {
    const { found, nomad } = await check(job, { variables, ...data }, { env });
    expect(found).toEqual(matching(pattern));
    expect(nomad.requests.filter(({ path }) => path.startsWith("/v1/var/"))).toEqual([]);
  });

  it.each([
    '{{ with nomadVar "nomad/jobs/shop/web" }}{{ .a }}{{ end }}',
    '{{ if nomadVarExists "x" }}{{ with nomadVar "x" }}{{ .a }}{{ end }}{{ end }}',
    '{{ with nomadVar (printf "a/%s" (env "NOMAD_DC")) }}{{ .a }}{{ end }}',
  ])("accepts %s", async (text) => {
    expect((await check(reading(text), { variables })).found).toEqual([]);
  });
});

describe("cluster/refused", () => {
  const Error =
    "1 error occurred:\n\t* Task group web validation failed: 2 errors occurred:\n\t* Task app validation failed: 1 error occurred:\n" +
    "\t* Template 1 validation failed: 1 error occurred:\n\t* too odd\n\n\n\n\n\t* too large\n\n\n\n";

  it("puts each of the server's errors on its block", async () => {
    expect((await check({}, { validate: () => ({ Error }) })).found).toEqual(
      matching(
        /refused \| group "web".*job: too large\./,
        /refused \| task "app".*job: Template 1 validation failed: too odd\./,
      ),
    );
  });

  it("does not repeat an offline finding", async () => {
    const { found, findings } = await check(
      { group: 'restart {\n  mode = "sometimes"\n}' },
      { validate: () => ({ Error }) },
    );
    expect([found, findings.map(({ rule }) => rule)]).toEqual([[], expect.arrayContaining(["valid/restart"])]);
  });

  it("hears a refusal of the plan too", async () => {
    const faults = [{ path: /plan$/, status: 500, body: "1 error occurred:\n\t* policy no-fridays failed\n\n" }];
    expect((await check({}, { faults })).found).toEqual(matching(/refused \| job "shop".*no-fridays/));
  });

  it.each<Example>([
    { top: 'variable "tag" {}', config: 'image = "app:${var.tag}"' },
    { top: 'variable "tag" {}', task: 'dynamic "vault" {\n  for_each = var.tag\n  content {}\n}' },
  ])("never sends unknown values, and says so: %j", async (job) => {
    const { found, sent } = await check(job);
    expect([found, sent]).toEqual([matching(/unchecked.*not sent.*`var\.tag`/), []]);
  });
});

describe("cluster/unplaceable", () => {
  const job = {
    job: 'datacenters = ["east-1"]\nconstraint {\n  attribute = "${meta.rack}"\n  value = "r1"\n}',
    group: 'constraint { distinct_hosts = true }\nnetwork {\n  port "http" { static = 80 }\n}',
    task: 'resources {\n  memory = 9000\n  device "nvidia/gpu" {}\n}',
  };

  it.each<[object, RegExp]>([
    [
      { ConstraintFiltered: { "${meta.rack} = r1": 2, "computed class ineligible": 1 } },
      /\| constraint \{ \|.*rules out 2 of 3 nodes/,
    ],
    [{ ConstraintFiltered: { distinct_hosts: 3 } }, /\| constraint \{ distinct_hosts/],
    [{ ConstraintFiltered: { "${attr.consul.version} semver >= 1.8.0": 3 } }, /\| group "web".*Nomad adds this/],
    [{ ConstraintFiltered: { "missing devices": 3 } }, /\| device "nvidia/],
    [{ ConstraintFiltered: { "missing drivers": 3 } }, /\| driver = /],
    [{ DimensionExhausted: { memory: 3 } }, /\| memory = 9000/],
    [{ DimensionExhausted: { "network: reserved port collision http=80": 3 } }, /\| port "http"/],
    [{ NodesEvaluated: 0 }, /\| datacenters = .*no node is ready/],
  ])("traces %j", async (failure, pattern) => {
    const plan = () => ({ FailedTGAllocs: { web: { NodesEvaluated: 3, CoalescedFailures: 0, ...failure } } });
    expect((await check(job, { plan })).found).toEqual(
      matching(new RegExp(`^cluster/unplaceable .*${pattern.source}`)),
    );
  });
});

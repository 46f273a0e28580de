import { describe, expect, it } from "vitest";
import { connect, TOKEN } from "./connect.js";

const web = { ID: "web", Namespace: "default" };

describe("jobs", () => {
  const jobs = [
    { ID: "api" },
    { ID: "web" },
    { ID: "worker" },
    { ID: "web", Namespace: "prod" },
    { ID: "db", Namespace: "prod" },
  ];

  it("follows the pages of every namespace, with the token and the region on each", async () => {
    const { client, server } = await connect({ jobs, pageSize: 2, token: TOKEN }, { NOMAD_REGION: "eu" });
    const names = (await client.jobs("*")).map((job) => `${job.Namespace}/${job.ID}`);
    expect(names).toEqual(["default/api", "default/web", "default/worker", "prod/db", "prod/web"]);
    expect(server.requests.map(({ query }) => query.region)).toEqual(["eu", "eu", "eu"]);
  });

  it.each([1, 2, 3, 4, 5, 6])("lists each job once where namespaces start alike, %i to a page", async (pageSize) => {
    const namespaces = ["apps", "apps-dev", "hidden"].map((Name) => ({ Name }));
    const alike = ["apps", "apps-dev"].flatMap((Namespace) => ["a", "b", "c"].map((ID) => ({ Namespace, ID })));
    const { client } = await connect({ jobs: alike, namespaces, pageSize });
    expect(await client.jobs("*")).toMatchObject(alike);
  });

  it("filters by namespace and prefix", async () => {
    const { client } = await connect({ jobs });
    expect(await client.jobs("default", "w")).toMatchObject([{ ID: "web" }, { ID: "worker" }]);
  });

  it("reads a job whose ID needs escaping", async () => {
    const key = { ID: "a b/c?d#é", Namespace: "prod" };
    const { client } = await connect({ jobs: [{ ...key, Priority: 70 }] });
    expect(await client.job(key)).toMatchObject({ Priority: 70 });
    await expect(client.job(web)).rejects.toMatchObject({ kind: "not-found" });
  });

  it("reads the source of one version, where the cluster kept it", async () => {
    const Submission = { Source: 'job "web" {}', VariableFlags: { tag: "1" }, Variables: "count = 2" };
    const { client } = await connect({ jobs: [{ ...web, Version: 3, Submission }] });
    expect(await client.submission(web, 3)).toMatchObject(Submission);
    expect(await client.submission(web, 2)).toBeUndefined();
  });
});

describe("version", () => {
  it("is that of the oldest live server in the region", async () => {
    const member = (build: string, region = "eu", Status = "alive") => ({ Status, Tags: { build, region } });
    const Members = [member("1.10.2"), member("1.9.7+ent"), member("1.6.0", "us"), member("1.7.0", "eu", "left")];
    const { client } = await connect({
      faults: [{ path: "/v1/agent/members", body: { ServerRegion: "eu", Members } }],
    });
    expect(await client.version()).toBe("1.9.7");
  });

  it("comes from the agent when the token may not list the servers", async () => {
    const { client } = await connect({ version: "1.8.4", faults: [{ path: "/v1/agent/members", status: 403 }] });
    expect(await client.version()).toBe("1.8.4");
  });

  it("comes from the agent's membership when its configuration is withheld", async () => {
    const self = { path: "/v1/agent/self", body: { member: { Tags: { build: "1.9.3+ent" } } } };
    const { client } = await connect({ faults: [{ path: "/v1/agent/members", status: 404 }, self] });
    expect(await client.version()).toBe("1.9.3");
  });
});

describe("what the cluster has", () => {
  it("reads namespaces and node pools", async () => {
    const prod = { Name: "prod", Capabilities: { DisabledTaskDrivers: ["raw_exec"] } };
    const { client } = await connect({ namespaces: [prod], nodePools: [{ Name: "gpu" }] });
    expect(await client.namespaces()).toEqual([prod]);
    expect(await client.namespaceSpecification("prod")).toEqual(prod);
    expect(await client.nodePools()).toEqual([{ Name: "gpu" }]);
    expect(await client.nodePool("gpu")).toEqual({ Name: "gpu" });
    await expect(client.namespaceSpecification("dev")).rejects.toMatchObject({ kind: "not-found" });
    await expect(client.nodePool("arm")).rejects.toMatchObject({ kind: "not-found" });
  });

  it("lists nodes and the three kinds of volume", async () => {
    const nodes = [{ ID: "n1", Datacenter: "dc1", HostVolumes: { certs: { ReadOnly: true } } }];
    const { client } = await connect({
      nodes,
      hostVolumes: [{ ID: "1", Name: "cache" }],
      csiVolumes: [{ ID: "data" }],
    });
    expect(await client.nodes()).toEqual(nodes);
    expect(await client.dynamicHostVolumes("default")).toMatchObject([{ Name: "cache" }]);
    expect(await client.csiVolumes("default")).toMatchObject([{ ID: "data" }]);
  });

  it("lists and searches variables without reading one", async () => {
    const { client, server } = await connect({ variables: [{ Path: "nomad/jobs/web" }, { Path: "shared/db" }] });
    expect(await client.variablePaths("default", "nomad/")).toEqual(["nomad/jobs/web"]);
    expect(await client.prefixSearch("vars", "sha", "default")).toEqual(["shared/db"]);
    expect(await client.prefixSearch("vars", "none", "default")).toEqual([]);
    expect(await client.fuzzySearch("vars", "jobs", "default")).toEqual(["nomad/jobs/web"]);
    expect(server.requests.map(({ path }) => path)).toEqual([
      "/v1/vars",
      "/v1/search",
      "/v1/search",
      "/v1/search/fuzzy",
    ]);
  });

  it("says which endpoints an older server lacks", async () => {
    const { client } = await connect({ version: "1.3.0" });
    await expect(client.nodePools()).rejects.toMatchObject({ kind: "unsupported" });
    await expect(client.variablePaths("default")).rejects.toMatchObject({ kind: "unsupported" });
    await expect(client.dynamicHostVolumes("default")).rejects.toMatchObject({ kind: "unsupported" });
  });
});

describe("validate and plan", () => {
  it("never repeats the token", async () => {
    const { client } = await connect({ validate: () => ({ Error: `${TOKEN} may not deploy` }) });
    expect(await client.validate(web)).toBe("[redacted] may not deploy");
  });

  it("returns the server's verdicts", async () => {
    const FailedTGAllocs = { app: { DimensionExhausted: { memory: 3 } } };
    const { client } = await connect({
      validate: (job) => ({ ValidationErrors: [`${job.ID} is wrong`] }),
      plan: () => ({ FailedTGAllocs }),
    });
    expect(await client.validate(web)).toBe("web is wrong");
    expect(await client.plan(web)).toMatchObject({ FailedTGAllocs });
  });

  it("asks in the job's namespace, and in its region if it names one", async () => {
    const { client, server } = await connect({}, { NOMAD_NAMESPACE: "dev", NOMAD_REGION: "eu" });
    await client.plan({ ID: "web", Namespace: "prod", Region: "us" });
    await client.plan({ ID: "web", Namespace: "prod", Region: "global" });
    expect(server.requests.map(({ query }) => query)).toEqual([
      { namespace: "prod", region: "us" },
      { namespace: "prod", region: "eu" },
    ]);
  });

  it("takes a 500 that lists faults of the job for a refusal, and does not retry it", async () => {
    const detail = "1 error occurred:\n\t* Missing job datacenters";
    const { client, server } = await connect({ faults: [{ status: 500, body: `${detail}\n\n` }] });
    await expect(client.plan(web)).rejects.toMatchObject({ kind: "refused", detail });
    expect(server.requests).toHaveLength(1);
  });
});

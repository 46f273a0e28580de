import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { startNomad, type Fault } from "../../support/nomad-server.js";
import { connect, TOKEN } from "./connect.js";

const failure = (kind: string, words: string) => ({ kind, message: expect.stringContaining(words) });

describe("403", () => {
  it("names the capability and is not retried", async () => {
    const { client, server } = await connect({ token: TOKEN, faults: [{ path: "/v1/job/web", status: 403 }] });
    await expect(client.job({ ID: "web", Namespace: "prod" })).rejects.toMatchObject({
      kind: "forbidden",
      message: "Cannot read job `web`: the token in NOMAD_TOKEN lacks `read-job` in namespace `prod`.",
    });
    expect(server.requests.filter(({ path }) => path === "/v1/job/web")).toHaveLength(1);
  });

  it("says when there is no token", async () => {
    const { client } = await connect({ token: "another" }, { NOMAD_TOKEN: "" });
    await expect(client.jobs("*")).rejects.toMatchObject(failure("forbidden", "not set, and this needs `list-jobs`"));
  });

  it("recognises an expired token whatever the status", async () => {
    const { client } = await connect({ faults: [{ status: 500, body: "rpc error: ACL token expired" }] });
    await expect(client.nodes()).rejects.toMatchObject(failure("unauthenticated", "has expired"));
  });

  describe.each(["1.6.3", "1.9.7", "1.11.3"])("on %s", (version) => {
    it.each([
      ["revoked", crypto.randomUUID(), "client"],
      ["mistyped", "mistyped", "client"],
      ["expired", TOKEN, "expired"],
    ] as const)("tells a %s token from a weak one", async (_, NOMAD_TOKEN, tokenType) => {
      const { client } = await connect({ version, token: TOKEN, tokenType }, { NOMAD_TOKEN });
      await expect(client.nodes()).rejects.toMatchObject(failure("unauthenticated", "unknown or has expired"));
    });

    it("takes a workload identity for a weak token", async () => {
      const faults = [{ path: "/v1/nodes", status: 403 }];
      const { client } = await connect({ version, token: TOKEN, tokenType: "workload", faults });
      await expect(client.nodes()).rejects.toMatchObject(failure("forbidden", "lacks"));
      expect(await client.seesEverything()).toBe(false);
    });
  });

  it("does not blame a workload identity for an agent that cannot look it up", async () => {
    const faults = [{ path: "/v1/agent/members", status: 403 }];
    const { client } = await connect({ version: "1.6.3", token: TOKEN, tokenType: "workload", faults });
    await expect(client.version()).rejects.toMatchObject(failure("forbidden", "lacks"));
  });

  it("does not blame the token for a gateway that forbids the namespaces", async () => {
    const { client } = await connect({ token: TOKEN, faults: [{ path: "/v1/namespaces", status: 403 }] });
    await expect(client.namespaces()).rejects.toMatchObject(failure("forbidden", "lacks"));
  });
});

it("does not retry an unknown region", async () => {
  const { client, server } = await connect({ regions: ["eu"] }, { NOMAD_REGION: "mars" });
  await expect(client.nodes()).rejects.toMatchObject(failure("no-region", 'no region "mars". Check NOMAD_REGION'));
  expect(server.requests).toHaveLength(1);
});

describe("passing failures", () => {
  it.each<Fault>([
    { status: 429 },
    { status: 500, body: "No cluster leader" },
    { status: 503 },
    { connection: "reset" },
  ])("retries %j", async (fault) => {
    const { client, server } = await connect({ jobs: [{ ID: "web" }], faults: [{ ...fault, times: 2 }] });
    expect(await client.jobs("default")).toHaveLength(1);
    expect(server.requests).toHaveLength(3);
  });

  it("gives up after three retries, with the server's words", async () => {
    const { client, server } = await connect({ faults: [{ status: 500, body: "No cluster leader" }] });
    await expect(client.nodes()).rejects.toMatchObject(failure("failed", '500 "No cluster leader"'));
    expect(server.requests).toHaveLength(4);
  });

  it("calls a server that keeps dropping the connection unreachable", async () => {
    const { client } = await connect({ faults: [{ connection: "reset" }] });
    await expect(client.nodes()).rejects.toMatchObject(failure("unreachable", "connection was closed"));
  });
});

describe("limits", () => {
  it.each(["hang", "stall"] as const)("times out on a %s", async (connection) => {
    const { client } = await connect({ faults: [{ connection }] }, {}, { timeoutMs: 50 });
    await expect(client.nodes()).rejects.toMatchObject(failure("unreachable", "did not answer in 0.05s"));
  });

  it("queues calls, and a failed one frees its turn", async () => {
    const { client, server } = await connect({ faults: [{ status: 400, times: 5 }] }, {}, { concurrency: 2 });
    const results = await Promise.allSettled(Array.from({ length: 20 }, () => client.nodes()));
    expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(15);
    expect(server.connections).toBe(2);
  });

  it("bounds a response by its size after decompression", async () => {
    const { client } = await connect({ faults: [{ body: " ".repeat(100_000) }] }, {}, { responseBytes: 10_000 });
    await expect(client.nodes()).rejects.toMatchObject(failure("failed", "limit of 10,000 bytes"));
  });

  it.each<[Fault, string]>([
    [{ body: "<html>" }, "did not answer with JSON"],
    [{ body: { ok: true } }, "other than that list"],
    [{ body: [null] }, "other than that list"],
  ])("does not take %j for a list", async (fault, words) => {
    const { client } = await connect({ faults: [fault] });
    await expect(client.nodes()).rejects.toMatchObject(failure("failed", words));
  });

  it("stops at a page that comes again", async () => {
    const { client } = await connect({ faults: [{ body: [], headers: { "X-Nomad-NextToken": "again" } }] });
    await expect(client.nodes()).rejects.toMatchObject(failure("endless", "the same page"));
  });
});

describe("redirects", () => {
  const redirect = (Location: string): Fault => ({ path: "/v1/nodes", status: 307, headers: { Location } });

  it("never goes to another origin", async () => {
    const other = await startNomad();
    const { client } = await connect({ faults: [redirect(`${other.address}/v1/nodes`)] });
    await expect(client.nodes()).rejects.toMatchObject(failure("failed", `redirects to ${other.address}`));
    expect(other.connections).toBe(0);
  });

  it.each(["/v1/var/secret", "/v1/var/v1/nodes"])("never goes to another endpoint, such as %s", async (path) => {
    const { client, server } = await connect({ faults: [redirect(path)] });
    await expect(client.nodes()).rejects.toMatchObject(failure("failed", "another page"));
    expect(server.requests).toHaveLength(1);
  });

  it("follows the same endpoint under a prefix", async () => {
    const { client } = await connect({ faults: [redirect("/nomad/v1/nodes"), { body: [{ Datacenter: "dc1" }] }] });
    expect(await client.nodes()).toEqual([{ Datacenter: "dc1" }]);
  });

  it("stops a loop", async () => {
    const { client } = await connect({ faults: [redirect("/v1/nodes")] });
    await expect(client.nodes()).rejects.toMatchObject(failure("failed", "in a loop"));
  });
});

it.each([200, 400, 401, 403, 404, 429, 500])("shows no credential that a %i echoes", async (status) => {
  const body = `${"x".repeat(65)} ${TOKEN} hunter2 ${btoa("ann:hunter2")}`;
  const { client } = await connect({ faults: [{ status, body }] }, { NOMAD_HTTP_AUTH: "ann:hunter2" });
  const error = await client.job({ ID: "web", Namespace: "default" }).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(Error);
  const shown = inspect([error, client], { depth: null, showHidden: true });
  for (const secret of [TOKEN.slice(0, 8), "hunter2", btoa("ann:hunter2")]) expect(shown).not.toContain(secret);
});

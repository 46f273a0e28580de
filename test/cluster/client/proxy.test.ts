import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NomadClient } from "../../../src/cluster/client/client.js";
import { proxyFor } from "../../../src/cluster/client/proxy.js";
import { folderWith, reportOf } from "../../support/cli.js";
import { startNomad } from "../../support/nomad-server.js";
import { startProxy, startSocksProxy } from "../../support/proxy-server.js";
import { issue } from "./certificates.js";
import { scratchFolder, TOKEN } from "./connect.js";

describe("the choice of a proxy", () => {
  const chosen = (address: string, environment: Record<string, string>) =>
    proxyFor(new URL(address), environment)?.url.host;

  it.each([
    ["https://a.test", { HTTPS_PROXY: "http://p:1", https_proxy: "http://q:1", HTTP_PROXY: "http://r:1" }, "p:1"],
    ["https://a.test", { HTTPS_PROXY: "", https_proxy: "q:1" }, "q:1"],
    ["https://a.test", { HTTP_PROXY: "http://r:1", ALL_PROXY: "http://s:1" }, undefined],
    ["http://a.test", { HTTPS_PROXY: "http://p:1", http_proxy: "ann:x@r:1" }, "r:1"],
    ["http://a.test", { HTTP_PROXY: "p:1", no_proxy: "a.test" }, undefined],
    ["http://localhost:4646", { HTTP_PROXY: "p:1" }, undefined],
    ["http://127.8.0.1:4646", { HTTP_PROXY: "p:1" }, undefined],
    ["http://[::1]:4646", { HTTP_PROXY: "p:1" }, undefined],
  ])("for %s with %j is %s", (address, environment, host) => {
    expect(chosen(address, environment)).toBe(host);
  });

  it.each([
    ["*", "a.test", true],
    ["b.test, A.test", "a.test:4646", true],
    ["a.test", "nomad.a.test", true],
    ["a.test", "beta.test", false],
    [".a.test", "a.test", false],
    ["*.a.test", "nomad.a.test", true],
    ["a.test:4646", "a.test:4646", true],
    ["a.test:4646", "a.test", false],
    ["a.test:80", "a.test", true],
    ["192.0.2.0/24", "192.0.2.7:4646", true],
    ["192.0.2.0/30", "192.0.2.7", false],
    ["192.0.2.0/99,,", "192.0.2.7", false],
    ["192.0.2.7:4646", "192.0.2.7:4646", true],
    [".2.7", "192.0.2.7", false],
    ["2001:db8::/32", "[2001:db8::1]", true],
    ["[2001:db8:0::1]:80", "[2001:db8::1]", true],
  ])("NO_PROXY=%s exempts %s: %s", (NO_PROXY, host, isExempt) => {
    expect(chosen(`http://${host}`, { HTTP_PROXY: "p:1", NO_PROXY })).toBe(isExempt ? undefined : "p:1");
  });

  it.each(["ftp://ann:hunter2@p", "http://ann:12/hunter2@p", "http://"])("refuses %s unseen", (HTTP_PROXY) => {
    expect(() => chosen("http://a.test", { HTTP_PROXY })).toThrow(/^HTTP_PROXY is not a valid address(?!.*hunter2)/);
  });
});

// Only the proxy knows the way to the names below, and it leads them all to the stand-in.
describe("through a proxy", () => {
  const folder = scratchFolder();
  const read = (name: string) => readFileSync(join(folder.path, name));
  const NOMAD_CACERT = join(folder.path, "server.pem");
  const tls = () => ({ cert: read("server.pem"), key: read("server.key") });
  const nomadAt = (scheme: string) => startNomad({ token: TOKEN }, scheme === "https" ? { tls: tls() } : {});
  const clientOf = (NOMAD_ADDR: string, proxy: string, limits = {}) =>
    new NomadClient(
      { NOMAD_ADDR, NOMAD_CACERT, NOMAD_TOKEN: TOKEN, HTTP_PROXY: proxy, HTTPS_PROXY: proxy },
      { retryDelayMs: 1, ...limits },
    );
  const names = "subjectAltName=DNS:nomad.invalid,DNS:localhost,IP:127.0.0.1,IP:192.0.2.1";
  beforeAll(() => issue(folder.path, "server.pem", "server", "-addext", names));
  afterAll(folder.remove);

  const login = `Basic ${btoa("ann:p@ss")}`;

  it("hands it a plain request", async () => {
    const nomad = await nomadAt("http");
    const { host, seen } = await startProxy(nomad.address);
    expect(await clientOf("http://nomad.invalid:4646", `ann:p%40ss@${host}`).version()).toBe("2.0.5");
    expect(seen).toEqual([{ target: "http://nomad.invalid:4646/v1/agent/members", login, token: TOKEN }]);
    expect(nomad.requests[0]?.headers.host).toBe("nomad.invalid:4646");
  });

  it("keeps one tunnel for TLS, and each side's credentials from the other", async () => {
    const nomad = await nomadAt("https");
    const { host, seen } = await startProxy(nomad.address);
    const client = clientOf("https://nomad.invalid:4646", `http://ann:p%40ss@${host}`);
    expect([await client.version(), await client.nodes()]).toEqual(["2.0.5", []]);
    expect(seen).toEqual([{ target: "nomad.invalid:4646", login }]);
    expect(nomad.requests[0]?.headers["proxy-authorization"]).toBeUndefined();
  });

  it("checks the certificate against the address of Nomad", async () => {
    const { host } = await startProxy((await nomadAt("https")).address);
    expect(await clientOf("https://192.0.2.1", host).version()).toBe("2.0.5");
    await expect(clientOf("https://192.0.2.2", host).version()).rejects.toThrow("for another name");
  });

  describe.each(["http", "https"])("to %s", (scheme) => {
    const address = `${scheme}://nomad.invalid`;

    it("speaks TLS to it", async () => {
      const { host } = await startProxy((await nomadAt(scheme)).address, { tls: tls() });
      expect(await clientOf(address, `https://${host}`).version()).toBe("2.0.5");
    });

    it("speaks SOCKS", async () => {
      const { host, seen } = await startSocksProxy((await nomadAt(scheme)).address);
      expect([await clientOf(address, `socks5://${host}`).version(), seen]).toEqual(["2.0.5", ["nomad.invalid"]]);
    });

    it.each([
      [403, "(HTTP\\S+): the proxy answered 403"],
      [407, "wants a login"],
      ["hang", "did not answer"],
    ] as const)("does not take its %s for Nomad's", async (refusal, words) => {
      const { host } = await startProxy((await nomadAt(scheme)).address, { refusal });
      const limits = refusal === "hang" ? { timeoutMs: 100 } : {};
      await expect(clientOf(address, `ann:hunter2@${host}`, limits).nodes()).rejects.toMatchObject({
        kind: "unreachable",
        message: expect.stringMatching(`^(?!.*hunter2).*${words}`),
      });
    });
  });

  it.each(["http", "socks5"])("works in the built command over %s, and prints no secret", async (scheme) => {
    const { address } = await nomadAt("https");
    const { host, seen } = await (scheme === "http" ? startProxy(address) : startSocksProxy(address));
    const env = { NOMAD_ADDR: "https://nomad.invalid", NOMAD_CACERT, NOMAD_TOKEN: TOKEN, DEBUG: "*" };
    const cwd = folderWith({ "a.nomad": 'job "a" {}' });
    const { failures, stderr } = await reportOf(cwd, ["--cluster"], {
      env: { ...env, HTTPS_PROXY: `${scheme}://ann:hunter2@${host}` },
    });
    expect([failures, seen.length > 0]).toEqual([[], true]);
    for (const secret of ["hunter2", btoa("ann:hunter2"), TOKEN]) expect(stderr).not.toContain(secret);
  });
});

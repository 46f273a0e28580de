import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NomadClient } from "../../../src/cluster/client/client.js";
import { startNomad } from "../../support/nomad-server.js";
import { issue } from "./certificates.js";
import { connect, scratchFolder, TOKEN } from "./connect.js";

const folder = scratchFolder();
const file = (name: string) => join(folder.path, name);
afterAll(folder.remove);

describe("the address", () => {
  it("sends its credentials in place of NOMAD_HTTP_AUTH, and does not show them", async () => {
    const server = await startNomad();
    const client = new NomadClient({
      NOMAD_ADDR: server.address.replace("//", "//ann:p%40ss@"),
      NOMAD_HTTP_AUTH: "bob:x",
    });
    await client.nodes();
    expect(server.requests[0]?.headers.authorization).toBe(`Basic ${btoa("ann:p@ss")}`);
    expect(client.address).toBe(server.address);
  });

  it("takes a login from NOMAD_HTTP_AUTH", async () => {
    const { client, server } = await connect({}, { NOMAD_HTTP_AUTH: "bob:a:b" });
    await client.nodes();
    expect(server.requests[0]?.headers.authorization).toBe(`Basic ${btoa("bob:a:b")}`);
  });

  it.skipIf(process.platform === "win32")("may be a task's socket, which always wants a token", async () => {
    const { address } = await startNomad({ version: "1.9.0", token: TOKEN }, { socketPath: file("api.sock") });
    const version = (NOMAD_TOKEN: string) =>
      new NomadClient({ NOMAD_ADDR: address, NOMAD_TOKEN }, { retryDelayMs: 1 }).version();
    expect(await version(TOKEN)).toBe("1.9.0");
    await expect(version("")).rejects.toThrow(/task API .* needs a token.*identity \{ env = true \}/);
    await expect(version("mistyped")).rejects.toThrow("unknown or has expired");
    await expect(version(crypto.randomUUID())).rejects.toThrow("unknown or has expired");
  });

  it.each([
    "nomad.invalid:4646",
    "ftp://ann:hunter2@a.invalid",
    "http://ann:12/hunter2@a.invalid",
    "http://ann:hunter2%@a.invalid",
  ])("is refused without being shown when it is %s", (NOMAD_ADDR) => {
    expect(() => new NomadClient({ NOMAD_ADDR })).toThrow(/^NOMAD_ADDR is not a valid address(?!.*hunter2)/);
  });
});

describe("TLS", () => {
  beforeAll(() => {
    mkdirSync(file("authorities"));
    issue(folder.path, "authorities/ca.pem", "ca");
    const signed = ["-CA", "authorities/ca.pem", "-CAkey", "ca.key"];
    issue(folder.path, "server.pem", "server", ...signed, "-addext", "subjectAltName=DNS:server.global.nomad");
    issue(folder.path, "cli.pem", "cli", ...signed);
    issue(folder.path, "middle.pem", "middle", ...signed);
    issue(
      folder.path,
      "far.pem",
      "far",
      "-CA",
      "middle.pem",
      "-CAkey",
      "middle.key",
      "-addext",
      "subjectAltName=IP:127.0.0.1",
    );
  });

  const trust = { NOMAD_CACERT: file("authorities/ca.pem"), NOMAD_TLS_SERVER_NAME: "server.global.nomad" };
  const identity = { NOMAD_CLIENT_CERT: file("cli.pem"), NOMAD_CLIENT_KEY: file("cli.key") };

  async function versionOverTls(environment: object, requestCert = false) {
    const [ca, cert, key] = ["authorities/ca.pem", "server.pem", "server.key"].map((name) => readFileSync(file(name)));
    const server = await startNomad({}, { tls: { ca, cert, key, requestCert } });
    return new NomadClient({ ...environment, NOMAD_ADDR: server.address }, { retryDelayMs: 1 }).version();
  }

  it.each([
    ["NOMAD_CACERT", trust],
    ["NOMAD_CAPATH", { ...trust, NOMAD_CACERT: "", NOMAD_CAPATH: file("authorities") }],
    ["the system's file", { ...trust, NOMAD_CACERT: "", SSL_CERT_FILE: trust.NOMAD_CACERT }],
    ["the system's folder", { ...trust, NOMAD_CACERT: "", SSL_CERT_DIR: file("authorities") }],
    ["NODE_EXTRA_CA_CERTS", { ...trust, NOMAD_CACERT: "", NODE_EXTRA_CA_CERTS: trust.NOMAD_CACERT }],
    ["NOMAD_SKIP_VERIFY", { NOMAD_SKIP_VERIFY: "1" }],
  ])("connects with %s", async (_, environment) => {
    expect(await versionOverTls(environment)).toBe("2.0.5");
  });

  it("trusts an intermediate authority without its root", async () => {
    const [cert, key] = ["far.pem", "far.key"].map((name) => readFileSync(file(name)));
    const { address } = await startNomad({}, { tls: { cert, key } });
    expect(await new NomadClient({ NOMAD_ADDR: address, NOMAD_CACERT: file("middle.pem") }).version()).toBe("2.0.5");
  });

  it("presents a client certificate", async () => {
    expect(await versionOverTls({ ...trust, ...identity }, true)).toBe("2.0.5");
    await expect(versionOverTls(trust, true)).rejects.toThrow("Set NOMAD_CLIENT_CERT");
  });

  it.each([
    [{ NOMAD_SKIP_VERIFY: "false" }, "not trusted. Set NOMAD_CACERT"],
    [{ ...trust, NOMAD_CACERT: file("middle.pem"), SSL_CERT_FILE: trust.NOMAD_CACERT }, "not trusted"],
    [{ ...trust, NOMAD_TLS_SERVER_NAME: "" }, "Set NOMAD_TLS_SERVER_NAME"],
    [{ NOMAD_CACERT: file("missing.pem") }, "no such file"],
    [{ NOMAD_CACERT: file("cli.key") }, "holds no PEM certificate"],
    [{ NOMAD_CLIENT_CERT: file("cli.pem") }, "must be set together"],
    [{ ...identity, NOMAD_CLIENT_KEY: file("server.key") }, "not a PEM certificate and its key"],
    [{ ...identity, NOMAD_CLIENT_KEY: "-----BEGIN and so on" }, "not its content"],
  ])("explains unusable settings (%#)", async (environment, words) => {
    await expect(versionOverTls(environment)).rejects.toThrow(words);
  });
});

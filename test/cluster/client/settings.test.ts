import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NomadClient } from "../../../src/cluster/client/client.js";
import { startNomad } from "../../support/nomad-server.js";
import { connect, scratchFolder } from "./connect.js";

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

  it.skipIf(process.platform === "win32")("may be a socket", async () => {
    const server = await startNomad({ version: "1.9.0" }, { socketPath: file("api.sock") });
    expect(await new NomadClient({ NOMAD_ADDR: server.address }).version()).toBe("1.9.0");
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
  function issue(path: string, name: string, ...options: string[]) {
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
    const output = ["-subj", `/CN=${name}`, "-keyout", `${name}.key`, "-out", path];
    execFileSync("openssl", [...request, ...output, ...options], { cwd: folder.path, stdio: "pipe" });
  }

  beforeAll(() => {
    mkdirSync(file("authorities"));
    issue("authorities/ca.pem", "ca");
    const signed = ["-CA", "authorities/ca.pem", "-CAkey", "ca.key"];
    issue("server.pem", "server", ...signed, "-addext", "subjectAltName=DNS:server.global.nomad");
    issue("cli.pem", "cli", ...signed);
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
    ["NOMAD_SKIP_VERIFY", { NOMAD_SKIP_VERIFY: "1" }],
  ])("connects with %s", async (_, environment) => {
    expect(await versionOverTls(environment)).toBe("2.0.5");
  });

  it("presents a client certificate", async () => {
    expect(await versionOverTls({ ...trust, ...identity }, true)).toBe("2.0.5");
    await expect(versionOverTls(trust, true)).rejects.toThrow("Set NOMAD_CLIENT_CERT");
  });

  it.each([
    [{ NOMAD_SKIP_VERIFY: "false" }, "not trusted. Set NOMAD_CACERT"],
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

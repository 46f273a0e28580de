import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { afterAll } from "vitest";
import { agentConfig } from "./agent-config.js";
import { startConsul } from "./consul.js";
import { notYet } from "./http.js";
import { Nomad } from "./nomad.js";
import { NEWEST, OLDEST, type Program } from "./programs.js";
import { Sandbox } from "./sandbox.js";
import { startVault, trustWorkloads } from "./vault.js";
import { until } from "./wait.js";

export interface AgentOptions {
  /** `NEWEST` unless given. */
  version?: string;
  /** Also start a client, with the `raw_exec` driver. */
  client?: boolean;
  /** The tests then hold the management token. */
  acl?: boolean;
  /** Serve HTTPS, and ask for a client certificate. */
  tls?: boolean;
  consul?: boolean;
  vault?: boolean;
  /** More configuration for both the server and the client, as HCL. */
  config?: string;
}

async function makeCertificates(sandbox: Sandbox, program: Program) {
  for (const command of ["tls ca create", "tls cert create -server", "tls cert create -cli"]) {
    const [status] = await once(sandbox.spawn("tls", program, command.split(" ")), "exit");
    if (status !== 0) throw new Error(`nomad ${command} failed:\n${sandbox.log("tls")}`);
  }
  return {
    NOMAD_CACERT: join(sandbox.folder, "nomad-agent-ca.pem"),
    NOMAD_CLIENT_CERT: join(sandbox.folder, "global-cli-nomad.pem"),
    NOMAD_CLIENT_KEY: join(sandbox.folder, "global-cli-nomad-key.pem"),
  };
}

async function startAgent(sandbox: Sandbox, options: AgentOptions) {
  const { version = NEWEST, client = false, acl = false, tls = false, config = "" } = options;
  const program: Program = { name: "nomad", version };
  const [consul, vault, certificates] = await Promise.all([
    options.consul ? startConsul(sandbox) : undefined,
    options.vault ? startVault(sandbox) : undefined,
    tls ? makeCertificates(sandbox, program) : undefined,
  ]);
  const settings = { version, acl, tls, folder: sandbox.folder, consul: consul?.address, vault: vault?.address };
  const start = (name: string, server?: number) =>
    sandbox.start(name, program, {
      ports: 3,
      started: "Nomad agent started",
      args: (ports) => [
        "agent",
        `-config=${sandbox.write(`${name}.hcl`, agentConfig({ ...settings, ports, server }))}`,
        `-config=${sandbox.write("more.hcl", config)}`,
      ],
    });
  const [port, rpc] = await start("server");
  const token = acl ? randomUUID() : undefined;
  const env = { NOMAD_ADDR: `${tls ? "https" : "http"}://127.0.0.1:${port}`, ...certificates };
  const agent = { version, sandbox, consul, vault };
  const anonymous = new Nomad(agent, env);
  const nomad = token ? new Nomad(agent, { ...env, NOMAD_TOKEN: token }) : anonymous;

  const reach = (what: string, ask: () => Promise<unknown>) =>
    until(
      () => `${what}:\n${sandbox.log("server")}`,
      () => ask().catch(notYet),
    );
  if (token) await reach("the ACL bootstrap", () => anonymous.put("acl/bootstrap", { BootstrapSecret: token }));
  // A variable can be written once there is a leader, and a key to sign allocations with.
  await reach("the keyring", () => nomad.putVariable("ready", { ready: "yes" }));
  await nomad.delete("var/ready");
  if (vault && version !== OLDEST) await trustWorkloads(vault, nomad);
  if (!client) return nomad;

  // A client that comes before its server is ready waits up to 30 seconds to try again.
  await start("client", rpc);
  await until(
    () => `the client:\n${sandbox.log("client")}`,
    async () => (await nomad.get("nodes")).some((node) => node.Status === "ready" && node.Drivers?.raw_exec?.Healthy),
  );
  return nomad;
}

/**
 * Call it once in a test file. The function that it returns starts an agent the first time that some options are asked
 * for, and gives the same agent after that. All are gone when the file's tests end.
 */
export function useAgents() {
  const agents = new Map<string, Promise<Nomad>>();
  const sandboxes: Sandbox[] = [];
  afterAll(() => Promise.all(sandboxes.map((sandbox) => sandbox.remove())));
  return (options: AgentOptions = {}) => {
    const given = Object.entries({ version: NEWEST, ...options }).filter(([, value]) => value);
    const key = JSON.stringify(given.sort());
    if (!agents.has(key)) {
      const sandbox = new Sandbox();
      sandboxes.push(sandbox);
      agents.set(key, startAgent(sandbox, options));
    }
    return agents.get(key)!;
  };
}

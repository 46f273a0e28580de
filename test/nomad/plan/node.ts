import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { until, type Nomad } from "../harness/index.js";

const PLENTY = 10_000_000;
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const CORES = upTo(512);

const ATTRIBUTES = {
  "kernel.name": "linux",
  "cpu.arch": "amd64",
  "os.signals": "SIGHUP,SIGINT,SIGTERM",
  "consul.version": "1.20.0",
  "consul.partition": "east",
  "consul.grpc": "8502",
  "vault.version": "1.20.0",
  "nomad.service_discovery": "true",
  "plugins.secrets.nomad.version": "1.0.0",
  ...Object.fromEntries(
    ["bridge", "firewall", "host-local", "loopback", "portmap", "consul-cni"].map((name) => [
      `plugins.cni.version.${name}`,
      "v1.6.0",
    ]),
  ),
};

function resources() {
  const addresses = ["default", "private"].map((Alias, index) => ({
    Alias,
    Family: "ipv4",
    Address: `127.0.0.${index + 1}`,
  }));
  return {
    Cpu: { CpuShares: PLENTY, TotalCpuCores: CORES.length, ReservableCpuCores: CORES },
    Memory: { MemoryMB: PLENTY },
    Disk: { DiskMB: PLENTY },
    Networks: [
      { Mode: "host", Device: "lo", CIDR: "127.0.0.1/32", IP: "127.0.0.1", MBits: PLENTY },
      { Mode: "bridge" },
    ],
    NodeNetworks: [{ Mode: "host", Device: "lo", Speed: PLENTY, Addresses: addresses }, { Mode: "bridge" }],
    Devices: [
      { Vendor: "acme", Type: "gpu", Name: "one", Instances: upTo(200).map((id) => ({ ID: `${id}`, Healthy: true })) },
    ],
    MinDynamicPort: 20000,
    MaxDynamicPort: 32000,
  };
}

/**
 * Stands in for a client that has Docker, bridge networks, Consul, devices and volumes. It only reports its allocations
 * as running, which is all that the server's scheduler knows of any client.
 */
export async function standInNode(nomad: Nomad) {
  const { config } = await nomad.get("agent/self");
  const [ID, SecretID] = [randomUUID(), randomUUID()];
  const call = async (method: string, body: object) => {
    const socket = connect(config.Ports.RPC, "127.0.0.1");
    await once(socket, "connect");
    const request = { Region: "global", AuthToken: SecretID, ...body };
    // The first byte chooses the protocol.
    socket.write(Buffer.concat([Buffer.of(1), encode({ ServiceMethod: method, Seq: 1 }), encode(request)]));
    const answers = decodeMultiStream(socket, { rawStrings: false });
    const { Error: error } = (await answers.next()).value as { Error: string };
    socket.destroy();
    if (error) throw new Error(`${method}: ${error}`);
  };
  const healthy = { Detected: true, Healthy: true };
  const node = {
    ID,
    SecretID,
    Name: "stand-in",
    Datacenter: "dc1",
    NodePool: "default",
    NodeClass: "large",
    Status: "ready",
    Attributes: { ...ATTRIBUTES, "nomad.version": nomad.agent.version },
    Meta: { rack: "r1" },
    Drivers: { docker: healthy, podman: healthy },
    HostVolumes: Object.fromEntries(["data", "other"].map((Name) => [Name, { Name, Path: `/${Name}` }])),
    CSINodePlugins: { store: { PluginID: "store", Healthy: true, NodeInfo: { ID: "node", MaxVolumes: PLENTY } } },
    NodeResources: resources(),
  };
  await call("Node.Register", { Node: node, AuthToken: "" });
  await call("Node.UpdateStatus", { NodeID: ID, Status: "ready" });

  return {
    /** Waits for an evaluation, and has what it placed run. */
    async start(scoped: Nomad, evaluation: string) {
      const { FailedTGAllocs: failed } = await until("the evaluation", async () => {
        const found = await scoped.get(`evaluation/${evaluation}`);
        return found.Status === "complete" && found;
      });
      if (failed) throw new Error(`The job was not placed: ${JSON.stringify(failed)}`);
      const placed: { ID: string }[] = await scoped.get(`evaluation/${evaluation}/allocations`);
      const running = { NodeID: ID, ClientStatus: "running", DeploymentStatus: { Healthy: true } };
      if (placed.length > 0)
        await call("Node.UpdateAlloc", { Alloc: placed.map((each) => ({ ...running, ID: each.ID })) });
    },
    /** Frees what the jobs of a namespace hold, such as static ports. */
    async stop(scoped: Nomad) {
      for (const job of await scoped.get("jobs")) await scoped.delete(`job/${encodeURIComponent(job.ID)}?purge=true`);
      const all: { ID: string }[] = await scoped.get("allocations");
      const ended = all.map((each) => ({ ID: each.ID, NodeID: ID, ClientStatus: "complete" }));
      if (ended.length > 0) await call("Node.UpdateAlloc", { Alloc: ended });
    },
  };
}

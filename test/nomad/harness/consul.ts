import { Http, notYet } from "./http.js";
import { CONSUL } from "./programs.js";
import type { Sandbox } from "./sandbox.js";
import { until } from "./wait.js";

export async function startConsul(sandbox: Sandbox) {
  const [port] = await sandbox.start("consul", CONSUL, {
    ports: 3,
    started: "Consul agent running",
    args: ([http, server, lan]) => [
      ..."agent -dev -bind=127.0.0.1 -client=127.0.0.1 -node=consul -log-level=info".split(" "),
      "-hcl=disable_update_check = true",
      "-hcl=limits { http_max_conns_per_client = 10000 }",
      `-hcl=ports { http = ${http}, server = ${server}, serf_lan = ${lan}, serf_wan = -1, dns = -1, grpc = -1 }`,
    ],
  });
  const consul = new Http(`http://127.0.0.1:${port}`);
  await until("Consul to elect a leader", () => consul.put("kv/ready").catch(notYet));
  return consul;
}

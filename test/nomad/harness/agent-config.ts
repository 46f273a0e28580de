import { OLDEST } from "./programs.js";
import { VAULT_TOKEN } from "./vault.js";

interface Settings {
  version: string;
  folder: string;
  ports: number[];
  /** The RPC port of the server, which makes this agent its client. */
  server: number | undefined;
  acl: boolean;
  tls: boolean;
  consul: string | undefined;
  vault: string | undefined;
}

/** By default an agent checks for updates, and probes cloud metadata addresses, Consul, Vault and Docker. This one does not. */
export function agentConfig({ version, folder, ports: [http, rpc, serf], server, acl, tls, consul, vault }: Settings) {
  const fingerprints = ["arch,cpu,host,memory,network,nomad,signal,storage", consul && "consul", vault && "vault"];
  const vaultLogin =
    version === OLDEST ? `token = "${VAULT_TOKEN}"` : 'default_identity {\naud = ["vault.io"]\nttl = "1h"\n}';
  return `
    name                 = "test"
    data_dir             = "${folder}/${server ? "client" : "server"}-${rpc}"
    bind_addr            = "127.0.0.1"
    disable_update_check = true

    ports {
      http = ${http}
      rpc  = ${rpc}
      serf = ${serf}
    }
    advertise {
      http = "127.0.0.1"
      rpc  = "127.0.0.1"
      serf = "127.0.0.1"
    }
    limits {
      http_max_conns_per_client = 0
      https_handshake_timeout   = "2m"
      rpc_handshake_timeout     = "2m"
    }
    acl { enabled = ${acl} }

    server {
      enabled          = ${!server}
      bootstrap_expect = 1
      # A busy machine must not lose its node.
      heartbeat_grace = "1h"
    }

    client {
      enabled           = ${!!server}
      servers           = ["127.0.0.1:${server ?? rpc}"]
      network_interface = "lo"
      # Room for every job, whatever the machine has.
      cpu_total_compute = 1000000
      memory_total_mb   = 1000000
      disk_total_mb     = 1000000
      disk_free_mb      = 1000000
      # Tests read the files of allocations that have ended.
      gc_max_allocs            = 100000
      gc_disk_usage_threshold  = 100
      gc_inode_usage_threshold = 100
      # The default network also has ::1, on some machines.
      host_network "ipv4" { cidr = "127.0.0.1/32" }
      options = {
        "fingerprint.allowlist" = "${fingerprints.filter(Boolean).join(",")}"
        "driver.allowlist"      = "raw_exec"
      }
    }
    plugin "raw_exec" {
      config { enabled = true }
    }

    # Without Consul or Vault, their addresses lead nowhere, and not to an agent that this machine may have.
    consul {
      address          = "${consul?.replace("http://", "") ?? `unix://${folder}/no-consul`}"
      auto_advertise   = false
      server_auto_join = false
      client_auto_join = false
    }
    vault {
      enabled = ${vault !== undefined}
      address = "${vault ?? `unix://${folder}/no-vault`}"
      ${vault ? vaultLogin : ""}
    }

    tls {
      http                = ${tls}
      rpc                 = ${tls}
      verify_https_client = ${tls}
      ${tls ? 'ca_file = "nomad-agent-ca.pem"\ncert_file = "global-server-nomad.pem"\nkey_file = "global-server-nomad-key.pem"' : ""}
    }
  `;
}

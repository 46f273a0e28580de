import { testRule } from "../../support/lint.js";
import { artifact, block, image, UNSET, volumes } from "../../support/parts.js";

testRule("security/privileged", {
  reports: {
    "privileged, and nothing that it includes": {
      driver: "podman",
      config: image("privileged = true", 'cap_add = ["ALL"]'),
      at: "privileged",
    },
    "a capability under exec": {
      driver: "exec",
      config: 'cap_add = ["chown", "cap_sys_admin"]',
      at: "cap_add",
      says: "SYS_ADMIN",
    },
    "NET_ADMIN on the host's network": {
      config: image('network_mode = "host"', 'cap_add = ["NET_ADMIN"]'),
      at: "cap_add",
    },
    "the host's namespaces": { config: image('pid_mode = "host"', 'ipc_mode = "host"'), at: ["pid_mode", "ipc_mode"] },
    "a read-only socket": { config: volumes("/var/run/docker.sock:/tmp/d.sock:ro"), at: "docker.sock" },
    "a socket in a host volume": {
      task: block("volume_mount", 'volume = "a"', 'destination = "/run/docker.sock"'),
      at: "docker.sock",
    },
  },
  accepts: {
    "a CSI plugin": { config: image("privileged = true"), task: block("csi_plugin", 'id = "a"', 'type = "node"') },
    "NET_ADMIN in its own network": { config: image('cap_add = ["NET_ADMIN"]', "privileged = false") },
    "an unknown value": { top: UNSET, config: image("privileged = var.x") },
  },
});

testRule("security/unisolated", {
  reports: { "host networking": { driver: "podman", config: image('network_mode = "host"'), at: "network_mode" } },
  accepts: {
    "a group in host mode, where a container still has its own network": { group: block("network", 'mode = "host"') },
  },
});

testRule("security/artifact-checksum", {
  reports: {
    "a repository with no ref": { task: artifact("github.com/acme/app"), at: "source", says: "`ref`" },
    "a branch": { task: artifact("git::https://example.com/app?ref=main"), at: "source" },
    "a partly known address": {
      top: UNSET,
      task: artifact("https://example.com/${var.x}.zip"),
      at: "source",
      says: "checksum",
    },
  },
  accepts: {
    "a checksum in the query": { task: artifact("https://example.com/a.zip?checksum=file:https://example.com/SUMS") },
    "a tag": { task: artifact("git@example.com:acme/app.git", 'options { ref = "v1.2.0" }') },
    "a commit in the address": { task: artifact(`https://example.com/raw/${"ab12".repeat(10)}/a.sh`) },
    "an unknown checksum": { top: UNSET, task: artifact("https://example.com/a.zip", "options { checksum = var.x }") },
    "an unknown source": { top: UNSET, task: artifact("${var.x}") },
  },
});

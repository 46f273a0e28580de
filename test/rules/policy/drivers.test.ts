import { testRule } from "../../support/lint.js";
import { block, connect, UNDECIDED, UNSET } from "./parts.js";

const noHost = { deniedNetworkModes: ["host"] };

testRule("policy/drivers", {
  reports: {
    "a driver off the list": { options: { allowed: ["docker"] }, driver: "raw_exec", at: "driver", says: "`docker`" },
    "a sidecar's driver": { options: { denied: ["raw_exec"] }, group: connect('driver = "raw_exec"'), at: "raw_exec" },
    "an injected task": {
      options: { allowed: ["exec"] },
      driver: "exec",
      group: connect(),
      at: "connect",
      says: "injects",
    },
    "an unknown driver": {
      unverified: true,
      options: { allowed: ["docker"] },
      top: UNSET,
      driver: "${var.x}",
      at: "driver",
      says: UNDECIDED,
    },
    "a group on the host": { options: noHost, group: block("network", 'mode = "host"'), at: "mode" },
    "podman on the host": {
      options: noHost,
      driver: "podman",
      config: 'image = "a"\nnetwork_mode = "host"',
      at: "network_mode",
    },
    "a sidecar on the host": {
      options: noHost,
      group: connect(block("config", 'network_mode = "host"')),
      at: "network_mode",
    },
    "a process with no network of its own": { options: noHost, driver: "exec", at: "task", says: "sets no `mode`" },
    "a mode from the node": {
      unverified: true,
      options: noHost,
      config: 'image = "a"\nnetwork_mode = "${meta.net}"',
      at: "network_mode",
      says: UNDECIDED,
    },
  },
  accepts: {
    "a container with mapped ports": { options: noHost, group: block("network", 'port "http" {}') },
    "a process in a bridge": { options: noHost, driver: "exec", group: block("network", 'mode = "bridge"') },
    "a pattern": { options: { allowedNetworkModes: ["cni/*"] }, group: block("network", 'mode = "cni/flannel"') },
  },
});

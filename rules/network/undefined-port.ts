import { missingPorts, relatedUses, type PortUse } from "../../src/analysis/missing-ports.js";
import { groupNetwork } from "../../src/analysis/ports.js";
import { defineRule, didYouMean, quote } from "../api.js";

const GROUP = 'network {\n  port "http" {\n    to = 8080\n  }\n}';

const EFFECTS: Partial<Record<PortUse["kind"], string>> = {
  service: "the service cannot be registered",
  check: "the check cannot run",
  expose: "the proxy cannot be registered",
  container: "the driver cannot publish it",
};

function declaration(label: string): string {
  return /^[\d:]+$/.test(label)
    ? 'Declare a `port "name"` with `to` or `static` in the group\'s `network`, and give its label here.'
    : `Add \`port ${quote(label)} {}\` to the group's \`network\`.`;
}

export default defineRule({
  id: "network/undefined-port",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "Every port label that a container or a group service uses is declared.",
  explanation:
    "Nomad checks port labels at submission only for the services of a task. A wrong label in a group's service, in " +
    "one of its checks, in an `expose` path or in the `ports` of a docker or podman task is found on the client, " +
    "after the allocation has been placed.\n\n" +
    "The ports that Connect adds, such as `connect-proxy-<service>`, count as declared. In a `bridge` or `cni/…` " +
    "group a container without a `network_mode` ignores `ports`, so the list is not checked there.",
  examples: {
    bad: { group: GROUP, config: 'image = "acme/app:1.4.2"\nports = ["web"]' },
    good: { group: GROUP, config: 'image = "acme/app:1.4.2"\nports = ["http"]' },
  },
  check({ document, version, report }) {
    for (const port of missingPorts(document, version)) {
      const { group, label, first } = port;
      const effect = EFFECTS[first.kind];
      if (!effect) continue;
      report(first.block, first.path, {
        message: `The group has no port ${quote(label)}, so ${effect}.`,
        help: didYouMean(label, groupNetwork(group, document.source).labels) ?? declaration(label),
        related: relatedUses(document, port),
      });
    }
  },
});

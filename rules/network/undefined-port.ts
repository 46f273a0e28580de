import { inContainer } from "../../src/analysis/driver-config.js";
import { groupNetwork, isPortNumber, mayHavePort, probesPort } from "../../src/analysis/ports.js";
import type { GroupNetwork } from "../../src/analysis/ports.js";
import { defineRule, didYouMean, isUnknown, known, quote, type Details, type Task } from "../api.js";

const GROUP = 'network {\n  port "http" {\n    to = 8080\n  }\n}';

function isUndefined(network: GroupNetwork, label: unknown): label is string {
  return typeof label === "string" && !label.includes("${") && !mayHavePort(network, label);
}

function describe({ labels }: GroupNetwork, label: string, effect: string): Details {
  const declare = /^[\d:]+$/.test(label)
    ? 'Declare a `port "name"` with `to` or `static` in the group\'s `network`, and give its label here.'
    : `Add \`port ${quote(label)} {}\` to the group's \`network\`.`;
  return {
    message: `The group has no port ${quote(label)}, so ${effect}.`,
    help: didYouMean(label, labels) ?? declare,
  };
}

/** A container that joins another's network, as it does in a bridged group, publishes nothing of its own. */
function readsPortList(task: Task, { mode, labels }: GroupNetwork): boolean {
  const own = known(task.Config)?.["network_mode"];
  if (!inContainer(task) || isUnknown(own)) return false;
  // With no ports on either side there is nothing to publish, and nothing is lost.
  if (own === "host" && labels.size === 0) return false;
  return own ? typeof own === "string" && !/^container:|^task:|\$\{/.test(own) : mode === "host";
}

export default defineRule({
  id: "network/undefined-port",
  category: "broken",
  evidence: "source",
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
  check({ job, document, report }) {
    for (const group of job.TaskGroups) {
      const network = groupNetwork(group, document.source);
      const lookUp = <Key extends string>(block: { [Name in Key]?: unknown }, key: Key, effect: string): void => {
        const label = block[key];
        if (isUndefined(network, label) && label !== "" && !isPortNumber(label))
          report(block, key, describe(network, label, effect));
      };
      for (const service of group.Services ?? []) {
        // Connect with no network at all is refused at submission.
        if (service.Connect?.SidecarService && !group.Networks) continue;
        // For an exposed check the server looks the label up itself, and refuses the job.
        if (!service.Checks?.some(({ Expose }) => Expose))
          lookUp(service, "PortLabel", "the service cannot be registered");
        for (const check of service.Checks ?? [])
          if (probesPort(check)) lookUp(check, "PortLabel", "the check cannot run");
        for (const path of service.Connect?.SidecarService?.Proxy?.Expose?.Paths ?? [])
          lookUp(path, "ListenerPort", "the proxy cannot be registered");
      }
      for (const task of group.Tasks) {
        const labels = known(task.Config)?.["ports"];
        if (!Array.isArray(labels) || !readsPortList(task, network)) continue;
        labels.forEach((item, index) => {
          const label = typeof item === "number" ? String(item) : item;
          if (isUndefined(network, label))
            report(task, ["Config", "ports", index], describe(network, label, "the driver cannot publish it"));
        });
      }
    }
  },
});

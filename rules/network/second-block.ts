import { defineRule, type Service } from "../api.js";

/** The server refuses a second network beside these. */
function needsOneNetwork({ Connect, Checks }: Service): boolean {
  return Boolean(Connect?.SidecarService ?? Connect?.Gateway ?? Checks?.some(({ Expose }) => Expose === true));
}

export default defineRule({
  id: "network/second-block",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A group has one `network` block.",
  explanation:
    "Nomad accepts several `network` blocks in a group, but schedules only the first. The ports of the others are " +
    "never assigned, so whatever refers to them fails. To put ports on different interfaces, keep them in one block " +
    "and set `host_network` on each.",
  examples: {
    bad: { group: 'network {\n  port "http" {}\n}\n\nnetwork {\n  port "metrics" {}\n}' },
    good: { group: 'network {\n  port "http" {}\n  port "metrics" {}\n}' },
  },
  needs: "network",
  check({ job, source, report }) {
    for (const { Networks = [], Services } of job.TaskGroups) {
      if (Networks.length < 2 || Services?.some(needsOneNetwork)) continue;
      const [first, ...others] = Networks.filter((network) => !source.uncertainty(network));
      if (!first) continue;
      for (const network of others) {
        report(network, {
          message: "Only a group's first `network` block takes effect, so the ports and the mode of this one are lost.",
          help: "Put everything in the first block.",
          related: [{ block: first, label: "the first block" }],
        });
      }
    }
  },
});

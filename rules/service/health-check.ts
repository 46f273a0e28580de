import { defineRule, type Service } from "../api.js";

const service = (body: string): string =>
  `network {\n  port "http" {}\n}\n\nservice {\n  name = "shop"\n  port = "http"\n${body}}`;
const CHECK = '\n  check {\n    type     = "tcp"\n    interval = "10s"\n    timeout  = "2s"\n  }\n';

/** A gateway, and a sidecar with no port that only holds upstreams, have no application behind them. */
function isOnlyProxy({ Connect, PortLabel }: Service): boolean {
  return Boolean(Connect?.Gateway ?? (Connect?.SidecarService && !PortLabel));
}

export default defineRule<{ requireCheckRestart: boolean }>({
  id: "service/health-check",
  category: "practice",
  evidence: "observed",
  level: "off",
  strictLevel: "warning",
  summary: "Every service has a health check.",
  explanation:
    "A service without a `check` gets traffic from the moment its task starts and for as long as the process lives, " +
    "and a deployment counts it as healthy. A check takes a failing copy out of service; `check_restart` also " +
    "restarts it.\n\n" +
    "Batch jobs, Connect gateways and services that exist only to hold upstreams are not reported.",
  options: {
    requireCheckRestart: {
      type: "boolean",
      default: false,
      description: "Also report a service none of whose checks has a `check_restart` with a `limit`.",
    },
  },
  examples: { bad: { group: service(""), driver: "exec" }, good: { group: service(CHECK), driver: "exec" } },
  check({ job, options, source, report }) {
    if (job.Type !== "service" && job.Type !== "system") return;
    const inspect = (each: Service): void => {
      if (isOnlyProxy(each)) return;
      if (!each.Checks?.length) {
        report(each, {
          message: "This service has no `check`, so it gets traffic even while it cannot answer.",
          help: "Add a `check` block.",
        });
      } else if (
        options.requireCheckRestart &&
        !each.Checks.some((check) => check.CheckRestart?.Limit || source.uncertainty(check))
      ) {
        report(each, {
          message: "Nothing restarts the task when the checks of this service keep failing.",
          help: "Add a `check_restart` block with a `limit`.",
        });
      }
    };
    for (const group of job.TaskGroups) {
      group.Services?.forEach(inspect);
      for (const task of group.Tasks) task.Services?.forEach(inspect);
    }
  },
});

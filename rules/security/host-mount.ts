import { configFlag } from "../../src/analysis/driver-config.js";
import { hostMountsOf } from "../../src/analysis/host-mounts.js";
import { isWithin } from "../../src/analysis/paths.js";
import { defineRule, isUnknown, quote } from "../api.js";

/** Whoever can write one of these, or a folder that holds it, can run commands as root on the host. */
const CONTROL = [
  "/bin",
  "/boot",
  "/etc/cron.d",
  "/etc/crontab",
  "/etc/nomad.d",
  "/etc/passwd",
  "/etc/shadow",
  "/etc/ssh",
  "/etc/sudoers",
  "/etc/sudoers.d",
  "/etc/systemd/system",
  "/lib",
  "/proc/sys",
  "/root/.ssh",
  "/run/docker.sock",
  "/sbin",
  "/sys/kernel",
  "/usr/bin",
  "/usr/lib",
  "/usr/local/bin",
  "/usr/sbin",
  "/var/lib/docker",
  "/var/run/docker.sock",
  "/var/spool/cron",
];
/** Reading these gives the host's credentials, or its container runtime. */
const CREDENTIALS = [
  "/etc/nomad.d",
  "/etc/shadow",
  "/etc/ssh",
  "/root/.ssh",
  "/run/docker.sock",
  "/var/run/docker.sock",
];

export default defineRule({
  id: "security/host-mount",
  category: "security",
  silentUnlessLocked: true,
  level: "warning",
  summary: "Containers do not mount the parts of their host that control it.",
  explanation:
    "A container that can write `/`, `/etc`, `/root`, `/usr`, `/proc` or their kin can run commands as root on the node. " +
    "Even read-only, `/`, `/etc`, `/root` and `/run` give away its credentials or the container runtime's socket.\n\n" +
    "CSI plugins are exempt, and so are the read-only mounts of a `system` job, which monitoring agents need. " +
    "`security/privileged` reports a mount of the socket itself. To list the paths that jobs may mount, use `policy/host-paths`.",
  examples: {
    bad: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["/:/host"]' },
    good: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["/srv/shop:/data"]' },
  },
  check({ job, document, report, unverified }) {
    for (const { task, config, path, hostPath, isReadOnly } of hostMountsOf(job, document.source)) {
      const field = path as ["Config"];
      if (("CSIPluginConfig" in task && task.CSIPluginConfig) || (config && configFlag(config, "privileged") === true))
        continue;
      if (isReadOnly && job.Type === "system") continue;
      if (isUnknown(hostPath)) unverified(task, field, hostPath);
      else if (
        !hostPath.endsWith(".sock") &&
        (isReadOnly ? CREDENTIALS : CONTROL).some((each) => isWithin(hostPath, each))
      ) {
        report(task, field, {
          message: isReadOnly
            ? `Through ${quote(hostPath)} this task can read its host's credentials, or reach its container runtime.`
            : `This task can write ${quote(hostPath)} on its host, so whoever controls it controls the host.`,
          help: "Mount only the files that the task needs, read-only where that will do.",
        });
      }
    }
  },
});

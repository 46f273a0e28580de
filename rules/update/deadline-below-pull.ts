import { configFor, configString } from "../../src/analysis/driver-config.js";
import { deadlineBelowPull } from "../../src/analysis/placement/deployments.js";
import { defineRule, formatDuration, known, MINUTE, parseDuration } from "../api.js";

const DEFAULT_PULL_TIMEOUT = 5 * MINUTE;
const CONFIG = 'image              = "acme/app:1.4.2"\nimage_pull_timeout = "10m"';

export default defineRule({
  id: "update/deadline-below-pull",
  category: "suspicious",
  evidence: "source",
  level: "note",
  summary: "A deployment waits as long as an image may take to pull.",
  explanation:
    "`healthy_deadline` runs from the moment an allocation is placed, and must cover the pull and `min_healthy_time`. " +
    "If it is shorter, a deployment works on nodes that have the image and fails on new ones.\n\n" +
    "The rule reports a written `image_pull_timeout` if it is above five minutes or the deadline is written too.",
  examples: {
    bad: { config: CONFIG },
    good: { config: CONFIG, group: 'update {\n  healthy_deadline  = "12m"\n  progress_deadline = "15m"\n}' },
  },
  check({ job, tasks, version, source, report }) {
    for (const { task, group } of tasks) {
      const config = configFor(task, "docker", "podman");
      const written = config && known(configString(config, "image_pull_timeout"));
      if (!written || config["load"] || task.Lifecycle?.Hook === "poststop") continue;
      const timeout = parseDuration(written) ?? 0;
      const tooShort = timeout > 0 && deadlineBelowPull(job, group, version, timeout);
      if (!tooShort) continue;
      const { update, deadline, needed } = tooShort;
      if (source.uncertainty(update) || (job.Update && source.uncertainty(job.Update))) continue;
      const details = {
        message: `A pull may take ${formatDuration(timeout)}, but the deployment fails unless the allocation is healthy within ${formatDuration(deadline)}.`,
        help: `Raise \`update.healthy_deadline\` above ${formatDuration(needed)}, and keep \`progress_deadline\` above that.`,
      };
      if (source.origin(update, "HealthyDeadline") !== "default") report(update, "HealthyDeadline", details);
      else if (timeout > DEFAULT_PULL_TIMEOUT) report(config, "image_pull_timeout", details);
    }
  },
});

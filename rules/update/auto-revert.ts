import { deploymentOf } from "../../src/analysis/placement/deployments.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "update/auto-revert",
  category: "practice",
  evidence: "observed",
  level: "off",
  strictLevel: "warning",
  summary: "A service goes back to its last stable version when a deployment fails.",
  explanation:
    "By default a failed deployment just stops, and the allocations that it has replaced stay broken until someone " +
    "steps in. Suppress the finding where going back is unsafe, as after a database migration.",
  examples: {
    bad: { job: "update {\n  max_parallel = 2\n}" },
    good: { job: "update {\n  max_parallel = 2\n  auto_revert  = true\n}" },
  },
  check({ job, version, source, document, report }) {
    if (job.Type !== "service" || (job.Update && source.uncertainty(job.Update))) return;
    for (const group of job.TaskGroups) {
      const update = deploymentOf(job, group, version);
      if (update?.AutoRevert !== false || document.source.isOpen(update)) continue;
      // One setting in the job serves every group that has no `update` of its own.
      report(source.origin(update) === "written" ? update : (job.Update ?? update), "AutoRevert", {
        message: "A failed deployment stays as it is, and does not go back to the last stable version.",
        help: "Set `auto_revert = true` in an `update` block.",
      });
    }
  },
});

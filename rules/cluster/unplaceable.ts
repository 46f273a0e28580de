import { defineRule } from "../api.js";

export default defineRule({
  id: "cluster/unplaceable",
  category: "suspicious",
  level: "warning",
  summary: "A dry-run plan finds a node for every allocation.",
  explanation:
    "With `--cluster`, the scheduler plans the job without running it. Each reason that ruled nodes out is reported on the " +
    "constraint, resource, device, volume or port that it comes from. The answer holds for the cluster as it is now: a job " +
    "that is registered anyway waits until there is room.",
  reliesOn: "cluster",
  check: (context) => context.run.cluster?.report("unplaceable", context),
});

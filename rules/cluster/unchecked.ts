import { defineRule } from "../api.js";

export default defineRule({
  id: "cluster/unchecked",
  category: "lint",
  level: "note",
  summary: "Every check against the cluster could be made.",
  explanation:
    "With `--cluster`, a check is skipped when the token lacks a capability, when the server is too old to have the endpoint, " +
    "or when the job has unknown values, since such a job is never sent. Raise this rule to `warning` to fail the run then.",
  reliesOn: "cluster",
  check: (context) => context.run.cluster?.report("unchecked", context),
});

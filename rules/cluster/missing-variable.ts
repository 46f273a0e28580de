import { defineRule } from "../api.js";

export default defineRule({
  id: "cluster/missing-variable",
  category: "suspicious",
  level: "warning",
  summary: "The Nomad variables that templates wait for exist.",
  explanation:
    "A task does not start until every `nomadVar` of its templates exists. With `--cluster`, the paths are listed; no value " +
    "is read. Calls under a condition, and paths that are put together at run time, are left alone.\n\n" +
    "Nomad hides the paths that a token may not list. So with ACLs on, and any token but a management token, a path that " +
    "is not listed is a `cluster/unchecked` note instead.",
  reliesOn: "cluster",
  check: (context) => context.run.cluster?.report("missing-variable", context),
});

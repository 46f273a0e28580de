import { defineRule } from "../api.js";

export default defineRule({
  id: "cluster/missing",
  category: "broken",
  level: "error",
  summary: "The cluster has the job's region, namespace, node pool, datacenters and volumes.",
  explanation:
    "With `--cluster`, each name is looked up in the region of the job. Nomad refuses a job whose region, namespace or node pool " +
    "is missing, and leaves a group waiting whose volume is. A datacenter or a host volume exists when a node has it, so " +
    "one whose nodes are all scaled away counts as missing. What the token may not see is never called missing.",
  reliesOn: "cluster",
  check: (context) => context.run.cluster?.report("missing", context),
});

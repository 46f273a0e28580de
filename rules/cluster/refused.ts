import { defineRule } from "../api.js";

export default defineRule({
  id: "cluster/refused",
  category: "broken",
  level: "error",
  summary: "The cluster's own validation accepts the job.",
  explanation:
    "With `--cluster`, the job is sent to be validated under the settings and the edition of the server, such as its highest " +
    "priority and the drivers that a namespace allows. Nothing is registered. What the server says about a job, group or " +
    "task that has an offline `invalid` finding is left out until that is fixed.",
  reliesOn: "cluster",
  check: (context) => context.run.cluster?.report("refused", context),
});

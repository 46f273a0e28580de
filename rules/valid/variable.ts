import { defineRule } from "../api.js";

export default defineRule({
  id: "valid/variable",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Variables and locals are declared, and their values fit their types and validations.",
  explanation:
    "This covers declarations, references, var files, `--var` and `NOMAD_VAR_*`.\n\n" +
    'A variable with no value, or one left at `default = ""`, is taken as given at deploy time: it is unknown, and no finding. ' +
    "With `--strict-input`, an unset variable and a value for an undeclared one are errors, as they are in Nomad.",
  examples: {
    bad: { top: 'variable "replicas" {\n  default = 2\n}', group: "count = var.replica" },
    good: { top: 'variable "replicas" {\n  default = 2\n}', group: "count = var.replicas" },
  },
  problems: "variable",
});

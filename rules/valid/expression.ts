import { defineRule } from "../api.js";

export default defineRule({
  id: "valid/expression",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Every expression can be evaluated.",
  explanation:
    "An operator or a function got a value that it cannot take, an index is out of range, or a function does not exist. " +
    "Nomad has fewer functions than Terraform, and some of them differ: `length` refuses strings, and `lookup` needs a default.",
  examples: {
    bad: { job: 'datacenters = toset(["eu-1", "eu-2"])' },
    good: { job: 'datacenters = distinct(["eu-1", "eu-2"])' },
  },
  problems: "expression",
});

import { defineRule } from "../api.js";

export default defineRule({
  id: "lint/unverified",
  category: "lint",
  obscures: true,
  level: "warning",
  summary: "Every configured policy can be decided.",
  explanation:
    "A policy met a value that is not known, such as a variable that is given at deploy time, and what is known does not " +
    "decide it. Passing would make the policy easy to get around. Supply the value with `--var` or `--var-file`, or list " +
    "each deployment under `environments` in the config.",
});

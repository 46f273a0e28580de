import { defineRule } from "../api.js";

const periodic = (rule: string): string =>
  `type = "batch"\n\n# nomad-lint-ignore ${rule} -- each run has its own shard\nperiodic {\n  crons = ["@hourly"]\n}`;

// The engine makes these findings itself, once it knows what the other rules found.
export default defineRule<{ requireReason: boolean }>({
  id: "lint/suppression",
  category: "lint",
  level: "warning",
  summary: "Every suppression comment hides a finding.",
  explanation:
    "A `nomad-lint-ignore` comment that hides nothing today will hide a new mistake tomorrow. This rule reports one that " +
    "is unused, names no rule, or names a rule that the config locks.\n\n" +
    "A suppression is not called unused when its rule did not run, or might have decided otherwise with more to go on: " +
    "in a template of another tool, or in a job with an unset variable, a missing file or a value that cannot be read.",
  options: {
    requireReason: {
      type: "boolean",
      default: false,
      description: "Also report a suppression that has no `-- reason`.",
    },
  },
  examples: {
    bad: { job: periodic("periodic/prohibit-overlaps") },
    good: { job: periodic("periodic/prohibit-overlap") },
  },
});

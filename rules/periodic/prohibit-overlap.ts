import { defineRule, setAttribute } from "../api.js";

export default defineRule<{ allowExplicitFalse: boolean }>({
  id: "periodic/prohibit-overlap",
  category: "practice",
  evidence: "observed",
  level: "warning",
  summary: "Periodic jobs do not start while the previous run is still going.",
  explanation:
    "By default Nomad launches a periodic job on schedule even if the last run has not finished, and nothing limits how " +
    "many pile up. A slow night then means two backups writing the same file, or a cluster filling with stuck runs.",
  fix: "unsafe",
  options: {
    allowExplicitFalse: {
      type: "boolean",
      default: false,
      description: "Accept `prohibit_overlap = false` where it is written out.",
    },
  },
  examples: {
    bad: { job: 'type = "batch"\n\nperiodic {\n  crons = ["0 3 * * *"]\n}' },
    good: { job: 'type = "batch"\n\nperiodic {\n  crons            = ["0 3 * * *"]\n  prohibit_overlap = true\n}' },
  },
  needs: "periodic",
  check({ job: { Periodic: periodic }, options, source, report }) {
    if (periodic?.Enabled !== true || periodic.ProhibitOverlap !== false) return;
    if (options.allowExplicitFalse && source.origin(periodic, "ProhibitOverlap") === "written") return;
    report(periodic, "ProhibitOverlap", {
      message: "A slow run will overlap with the next one.",
      help: "Set `prohibit_overlap = true`.",
      fix: setAttribute(periodic, "prohibit_overlap", true),
    });
  },
});

import { defineRule, isUnknown } from "../api.js";

const SCALING = "scaling {\n  min = 2\n  max = 12\n}";

export default defineRule({
  id: "scaling/count-overrides",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "A group that is scaled from outside has no `count` to fall back to.",
  explanation:
    "Each `nomad job run` overwrites the count that the autoscaler or an operator has set. Without a `count` it falls " +
    "to `scaling.min`, so the full cure is `nomad job run -preserve-counts`. If you deploy that way, turn this rule off.",
  examples: { bad: { group: `count = 2\n\n${SCALING}` }, good: { group: SCALING } },
  needs: "scaling",
  check({ job, source, report }) {
    for (const group of job.TaskGroups) {
      const { Scaling: scaling, Count: count } = group;
      if (!scaling || scaling.Enabled === false || isUnknown(scaling.Enabled) || isUnknown(count)) continue;
      if (source.uncertainty(scaling) || source.origin(group, "Count") !== "written") continue;
      if ((scaling.Min ?? count) === scaling.Max) continue;
      report(group, "Count", {
        message: `Each run of the job sets the count back to ${count}, whatever it has been scaled to.`,
        help: "Deploy with `nomad job run -preserve-counts`, and let `scaling.min` stand in for `count`.",
      });
    }
  },
});

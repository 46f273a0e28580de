import { defineRule, known, knownItems, textWithGaps } from "../api.js";

const JOB = 'type = "batch"\n\nparameterized {\n  meta_optional = ["format"]\n}';
const DEFAULT = 'meta {\n  format = "csv"\n}';

export default defineRule({
  id: "job/dispatch-meta-overridden",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A value that is given at dispatch reaches the tasks.",
  explanation:
    "`nomad job dispatch -meta` sets the key in the job's own `meta`. The `meta` of a group or a task wins over " +
    "that, so a default written there is not a default: the task always gets it.",
  examples: { bad: { job: JOB, task: DEFAULT }, good: { job: `${JOB}\n\n${DEFAULT}` } },
  needs: "parameterized",
  check({ job, report }) {
    const { MetaRequired = [], MetaOptional = [] } = job.ParameterizedJob ?? {};
    const keys = [...knownItems(MetaRequired), ...knownItems(MetaOptional)];
    for (const block of job.TaskGroups.flatMap((group) => [group, ...group.Tasks])) {
      for (const key of keys) {
        const value = known(block.Meta)?.[key];
        if (value === undefined) continue;
        report(block, ["Meta", key], {
          message: `This hides the \`${key}\` that is given at dispatch.`,
          help: textWithGaps(value).includes("${")
            ? "Remove it."
            : "Move it to the job's `meta`, where it is the default.",
        });
      }
    }
  },
});

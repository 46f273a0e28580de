import { SERVICE_SHORTHANDS } from "../../src/analysis/environment/names.js";
import { unresolvedReferences } from "../../src/analysis/environment/unresolved.js";
import { defineRule } from "../api.js";

const service = (owner: string): string => `service {\n  name = "\${JOB}"\n  tags = ["owner=\${${owner}}"]\n}`;

export default defineRule({
  id: "service/shorthand-outside-name",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "`${JOB}`, `${TASKGROUP}`, `${TASK}` and `${BASE}` stand only in a service's `name`.",
  explanation:
    "The server replaces these four in the `name` of a service and nowhere else. In tags, metadata, checks or `env` " +
    "they stay as literal text, unless the task defines a variable of that name. The run-time variables " +
    "`NOMAD_JOB_NAME`, `NOMAD_GROUP_NAME` and, inside a task, `NOMAD_TASK_NAME` work in all those places.",
  examples: { bad: { group: service("JOB") }, good: { group: service("NOMAD_JOB_NAME") } },
  check({ document, version, report }) {
    for (const { cause, reference } of unresolvedReferences(document, version)) {
      if (cause !== "shorthand") continue;
      const { block, path, text, name, environment } = reference;
      const replacement = SERVICE_SHORTHANDS.get(name) ?? "";
      const hasNoTask = environment && !environment.task;
      report(block, path, {
        message: `\`\${${name}}\` is replaced only in a service's \`name\`, so here it stays as literal text.`,
        help: `Write \`${hasNoTask ? replacement.replace("${NOMAD_TASK_NAME}", "group") : replacement}\`.`,
        text,
      });
    }
  },
});

import { matchesAny } from "../../src/analysis/patterns.js";
import { deniedFunctions } from "../../src/analysis/templates/availability.js";
import { templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule } from "../api.js";

export default defineRule<{ functionDenylist?: string[] }>({
  id: "template/denied-function",
  category: "broken",
  level: "error",
  evidence: "observed",
  summary: "A template calls no function that clients deny.",
  explanation:
    "By default a client refuses to run `plugin`, `writeToFile` and, from Nomad 1.9.4, `executeTemplate`. The task " +
    "fails when its template gets to such a call.\n\n" +
    "If your clients have another `template.function_denylist`, give it as the option. Where `client/needs-opt-in` is " +
    "on, that rule reports these calls instead.",
  options: {
    functionDenylist: {
      type: "array",
      items: { type: "string" },
      description: "The clients' `template.function_denylist`. `*` and `?` are wildcards.",
    },
  },
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ define "level" }}info{{ end }}
            level = {{ executeTemplate "level" }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ define "level" }}info{{ end }}
            level = {{ template "level" }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, options, version, run, report }) {
    const denied = options.functionDenylist ?? deniedFunctions(version);
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        for (const call of templateCalls(template)) {
          if (!matchesAny(denied, call.name) || run.rules.some(({ rule }) => rule.id === "client/needs-opt-in"))
            continue;
          report(template, "EmbeddedTmpl", {
            message: `Clients of ${version} deny \`${call.name}\`${options.functionDenylist ? "" : " by default"}, so the task fails.`,
            help: "If yours allow it, put their `function_denylist` in the option `functionDenylist`.",
            text: call,
          });
        }
      }
    }
  },
});

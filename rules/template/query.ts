import { templateFailures } from "../../src/analysis/templates/failures.js";
import { runnableTemplate } from "../../src/analysis/templates/parsed.js";
import { queryOf, runtimeReferenceIn } from "../../src/analysis/templates/references.js";
import { variableReads, whyImpossible } from "../../src/analysis/templates/variable-paths.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "template/query",
  category: "broken",
  level: "error",
  evidence: "observed",
  summary: "What a template asks Nomad, Consul or Vault for is a query that can be parsed.",
  explanation:
    "Functions such as `service` and `nomadService` take a small language: a name with an optional tag before it, and " +
    "a place or filters after it. A space, a slash or a filter that does not exist fails the task. So does an argument " +
    "of `secret` or `pkiCert` after the path that is not `name=value`.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ range service "stock|passing, warning" }}
            backend {{ .Address }}:{{ .Port }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ range service "stock|passing,warning" }}
            backend {{ .Address }}:{{ .Port }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, version, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        for (const failure of templateFailures(template, version)) {
          const { cause, call, message, help } = failure;
          if (cause !== "query" || !call || !runnableTemplate(template)) continue;
          // These are for `template/unexpanded-variable` and `variables/invalid-path`.
          if (queryOf(call).some(({ value }) => runtimeReferenceIn(value.text))) continue;
          if (variableReads(template).some((read) => read.call === call && whyImpossible(read))) continue;
          report(template, "EmbeddedTmpl", {
            message: `${message.slice(0, -1)}, so the task fails.`,
            help,
            text: failure,
          });
        }
      }
    }
  },
});

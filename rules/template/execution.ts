import { refusedItem, templateFailures } from "../../src/analysis/templates/failures.js";
import { runnableTemplate } from "../../src/analysis/templates/parsed.js";
import { defineRule } from "../api.js";

const EARLY = "A client first runs a template before anything has been fetched, when this fails the task.";
const GUARD = "Put it inside a `with` or `range` on what is fetched.";

export default defineRule({
  id: "template/execution",
  category: "broken",
  level: "error",
  evidence: "observed",
  summary: "A template reads only fields that exist, and gives each function what it takes.",
  explanation:
    "The linter runs each template through every branch, with the types of what it fetches. It reports what makes a " +
    "client fail the task: a field that does not exist, a wrong number or type of arguments, a comparison of a number " +
    "with a string, a `range` over a string, or a `template` that is not defined.\n\n" +
    "A client also runs a template once before it has fetched anything, to learn what to fetch. Lists are then empty " +
    'and secrets nil, so `index (service "db") 0` fails even if the service is up.\n\n' +
    "A template given by `source` is not checked, nor is one with holes that another tool fills in.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ range nomadService "stock" }}
            backend {{ .Addres }}:{{ .Port }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ range nomadService "stock" }}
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
          if (failure.cause === "query" || refusedItem(failure) || !runnableTemplate(template)) continue;
          const { isEarly, cause, callee, help } = failure;
          // What it raises is text of the job, which may hold a secret.
          const reason = cause === "raised" ? `\`${callee}\` stops it.` : failure.message;
          report(template, "EmbeddedTmpl", {
            message: `${isEarly ? EARLY : "The task fails when the template gets here."} ${reason}`,
            help: isEarly ? GUARD : help,
            text: failure,
          });
        }
      }
    }
  },
});

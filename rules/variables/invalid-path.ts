import { variableReads, whyImpossible } from "../../src/analysis/templates/variable-paths.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "variables/invalid-path",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "Templates read Nomad variables at paths that can exist.",
  explanation:
    "A variable's path has at most 128 letters, digits, `-`, `_`, `~` and `/`, and most of `nomad/` is reserved. Nobody " +
    "can create a variable anywhere else, so `nomadVar` waits for ever and the task never starts.\n\n" +
    "A job, group or task with a dot in its name therefore cannot have a variable of its own under `nomad/jobs`.",
  examples: {
    bad: {
      task: `
        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop.example.com" }}
            password = {{ .password }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            password = {{ .password }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        for (const read of variableReads(template)) {
          const reason = whyImpossible(read);
          if (!reason) continue;
          report(template, "EmbeddedTmpl", {
            message: `\`${read.call.name}\` can never find a variable here, because a path ${reason}.`,
            help: read.path.includes("${")
              ? "Nothing expands `${…}` in a template. Build the path with `printf` and `env`."
              : "Use a path such as `nomad/jobs/<job>`, of letters, digits, `-`, `_`, `~` and `/`.",
            text: read.span,
          });
        }
      }
    }
  },
});

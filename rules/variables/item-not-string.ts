import { refusedItem, templateFailures } from "../../src/analysis/templates/failures.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "variables/item-not-string",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "An item of a Nomad variable goes through `.Value` before a function takes it as a string.",
  explanation:
    "An item of what `nomadVar` returns prints like a string, but it is a struct. Functions that take a string, such " +
    "as `toUpper`, `split` and `base64Decode`, refuse it, and so does `eq` beside a string. The task then fails.\n\n" +
    "Add `.Value` to the item. Plain printing, `printf` and `toJSON` work without it.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            mode = {{ .mode | toUpper }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            mode = {{ .mode.Value | toUpper }}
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
          const item = refusedItem(failure);
          if (!item) continue;
          report(template, "EmbeddedTmpl", {
            message: `An item of a Nomad variable is not a string, so \`${failure.callee}\` refuses it and the task fails.`,
            help: "Add `.Value` to the item.",
            text: item,
          });
        }
      }
    }
  },
});

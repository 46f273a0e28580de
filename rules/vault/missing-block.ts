import { templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "vault/missing-block",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "A task whose template reads from Vault has a `vault` block.",
  explanation:
    "A task gets a Vault token only through a `vault` block, in the task itself, its group or the job. Without one, " +
    "`secret`, `secrets` and `pkiCert` are refused again and again, and the task never starts.",
  examples: {
    bad: {
      task: `
        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with secret "kv/data/shop" }}
            password = {{ .Data.data.password }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        vault {}

        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with secret "kv/data/shop" }}
            password = {{ .Data.data.password }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      if (task.Vault) continue;
      for (const template of task.Templates ?? []) {
        const call = templateCalls(template).find(({ source }) => source === "vault");
        if (!call) continue;
        report(template, "EmbeddedTmpl", {
          message: `\`${call.name}\` reads from Vault, but the task has no Vault token, so it never starts.`,
          help: "Add a `vault` block to the task, its group or the job.",
          text: call,
        });
        break;
      }
    }
  },
});

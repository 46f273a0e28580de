import { readsChangingData, readsSecret, templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "template/batch-restart",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "A change in a template's data does not restart batch work halfway.",
  explanation:
    '`change_mode` is "restart" by default in batch jobs too. When a key, a secret or the address of a service ' +
    "changes, Nomad kills the task and starts it from the beginning, whatever `restart.attempts` says.\n\n" +
    'Set `change_mode = "noop"`, or write "restart" if that is what you want. Sidecars and templates with ' +
    "`once = true` are fine. Secrets in a periodic job are left to `periodic/noop-change-mode`.",
  examples: {
    bad: {
      job: 'type = "batch"',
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
    good: {
      job: 'type = "batch"',
      task: `
        template {
          destination = "local/app.conf"
          change_mode = "noop"

          data = <<-EOT
            {{ range nomadService "stock" }}
            backend {{ .Address }}:{{ .Port }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ job, tasks, source, report }) {
    if (job.Type !== "batch" && job.Type !== "sysbatch") return;
    for (const { task } of tasks) {
      if (task.Lifecycle?.Sidecar) continue;
      for (const template of task.Templates ?? []) {
        if (template.ChangeMode !== "restart" || template.Once !== false) continue;
        const calls = templateCalls(template);
        const call = calls.find(readsChangingData);
        if (!call || (job.Periodic && calls.some(readsSecret))) continue;
        if (source.origin(template, "ChangeMode") !== "default") continue;
        report(template, "EmbeddedTmpl", {
          message: `When the result of \`${call.name}\` changes, Nomad kills this batch task and starts it again.`,
          label: 'the default `change_mode` is "restart"',
          help: 'Set `change_mode = "noop"`.',
          text: call,
        });
      }
    }
  },
});

import { readsChangingData, templateCalls } from "../../src/analysis/templates/reads.js";
import { consulTemplate } from "../../src/template/index.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "template/unstable-output",
  category: "suspicious",
  level: "warning",
  evidence: "observed",
  summary: "A template that restarts or signals its task prints the same text for the same data.",
  explanation:
    "A client renders all of a task's templates again whenever one of them hears from Nomad, Consul or Vault, and when " +
    "the client itself restarts. It compares the text with the file, and applies `change_mode` if they differ. With " +
    "`timestamp`, or a function that draws on chance such as `sprig_bcrypt`, they always do: the task restarts though " +
    "nothing that it uses has changed.\n\n" +
    'Store the value, or set `change_mode = "noop"` or `once = true`.',
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            # Written at {{ timestamp }}
            workers = 4
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"
          change_mode = "noop"

          data = <<-EOT
            # Written at {{ timestamp }}
            workers = 4
          EOT
        }`,
    },
  },
  needs: "template",
  check({ job, tasks, report }) {
    for (const { task } of tasks) {
      const templates = task.Templates ?? [];
      for (const template of templates) {
        const { ChangeMode: mode, Once } = template;
        if (typeof mode !== "string" || mode === "noop" || Once !== false) continue;
        const call = templateCalls(template).find(({ name }) => consulTemplate(name)?.isVolatile);
        if (!call) continue;
        // Short work that watches nothing is not rendered a second time.
        const isShort = job.Type === "batch" || job.Type === "sysbatch" || task.Lifecycle?.Sidecar === false;
        if (isShort && !templates.flatMap(templateCalls).some(readsChangingData)) continue;
        const effect =
          mode === "restart" ? "restarts the task" : mode === "signal" ? "signals the task" : "runs the script";
        report(template, "EmbeddedTmpl", {
          message: `\`${call.name}\` gives another result at each render, so Nomad ${effect} when nothing has changed.`,
          help: 'Remove it, or set `change_mode = "noop"`.',
          text: call,
        });
      }
    }
  },
});

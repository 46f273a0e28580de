import { readsChangingData, templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule, known } from "../api.js";

const template = (mode: string): string => `
  template {
    destination   = "local/app.conf"
    data          = "limit = {{ key \\"shop/limit\\" }}"${mode}
    change_signal = "SIGHUP"
  }`;

export default defineRule({
  id: "template/change-mode-missing",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A `change_signal` or a `change_script` comes with the `change_mode` that uses it.",
  explanation:
    "Neither setting changes the mode, which is `restart` unless it is written. The task is then restarted at each " +
    "change of the template's data, where a reload was meant.",
  examples: { bad: { task: template("") }, good: { task: template('\n    change_mode   = "signal"') } },
  needs: "template",
  check({ tasks, document: { source }, report }) {
    for (const { task } of tasks) {
      for (const each of task.Templates ?? []) {
        const mode = each.ChangeScript ? "script" : known(each.ChangeSignal) ? "signal" : undefined;
        // Only a restart gives a task new variables.
        if (!mode || each.Envvars !== false || source.origin(each, "ChangeMode") !== "default") continue;
        if (source.isOpen(each) || !templateCalls(each).some(readsChangingData)) continue;
        report(each, mode === "script" ? "ChangeScript" : "ChangeSignal", {
          message: `Without a \`change_mode\`, this ${mode} is not used, and each change restarts the task.`,
          help: `Add \`change_mode = "${mode}"\`.`,
        });
      }
    }
  },
});

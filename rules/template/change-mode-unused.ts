import { templateTrace } from "../../src/analysis/templates/parsed.js";
import { readsChangingData, templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule, known, type Details, type Task, type Template } from "../api.js";

function faultOf(template: Template, { Lifecycle: lifecycle }: Task): Details | undefined {
  const { ChangeMode: mode, EmbeddedTmpl: data } = template;
  if (mode !== "restart" && mode !== "signal" && mode !== "script") return undefined;
  const calls = templateCalls(template);
  if (lifecycle && !lifecycle.Sidecar && lifecycle.Hook !== "poststop" && calls.some(readsChangingData)) {
    return {
      message: `Once this ${String(lifecycle.Hook)} task has finished, a change in the template's data does not run it again.`,
      help: "Make it a sidecar that keeps running, or move the template to the task that uses its result.",
    };
  }
  const isFixed =
    known(data) && !template.SourcePath && templateTrace(template) && calls.every(({ source }) => !source);
  if (mode === "restart" || !isFixed) return undefined;
  return {
    message: `This template reads nothing that changes, so no ${mode} ever comes of it. Editing its text replaces the allocation.`,
    help: "To reload without a restart, keep the content in a Nomad variable or a Consul key, and read it from there.",
  };
}

const template = (data: string): string => `
  template {
    destination   = "local/app.conf"
    data          = "${data}"
    change_mode   = "signal"
    change_signal = "SIGHUP"
  }`;

export default defineRule({
  id: "template/change-mode-unused",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "A `change_mode` that is written can take effect.",
  explanation:
    "`change_mode` applies when a running task's template is rendered again, because a key, a secret, a service or a " +
    "variable has changed. It does not apply to an edit of the job, which replaces the allocation, and it does not " +
    "bring back a prestart or poststart task that has finished.",
  examples: { bad: { task: template("limit = 20") }, good: { task: template('limit = {{ key \\"shop/limit\\" }}') } },
  needs: "template",
  check({ job, tasks, source, report }) {
    if (job.Type !== "service" && job.Type !== "system") return;
    for (const { task } of tasks) {
      const faults = (task.Templates ?? []).flatMap((each) => {
        const fault = source.origin(each, "ChangeMode") === "default" ? undefined : faultOf(each, task);
        return fault ? [{ each, fault }] : [];
      });
      const [first, ...others] = faults;
      const related = others.map(({ each }) => ({ block: each, field: "ChangeMode", label: "also without effect" }));
      if (first) report(first.each, "ChangeMode", { ...first.fault, related });
    }
  },
});

import { readsSecret, templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule, setAttribute } from "../api.js";

const PERIODIC = 'type = "batch"\n\nperiodic {\n  crons            = ["@daily"]\n  prohibit_overlap = true\n}';
const TEMPLATE = `template {
  data        = "{{ with nomadVar \\"nomad/jobs/shop\\" }}{{ .password }}{{ end }}"
  destination = "secrets/password"`;

export default defineRule<{ vault: boolean }>({
  id: "periodic/noop-change-mode",
  category: "practice",
  evidence: "observed",
  level: "warning",
  summary: "A rotated secret does not restart a periodic job halfway through its run.",
  explanation:
    "When a secret that a template reads changes, Nomad renders the template again and, by default, restarts the task. " +
    "A periodic run is then killed halfway and starts from the beginning. The next run gets the new secret anyway, so " +
    'set `change_mode = "noop"`.\n\n' +
    "A template reads secrets if it calls `secret`, `secrets`, `pkiCert` or one of the `nomadVar` functions. " +
    "Templates with `once = true` are fine.",
  fix: "unsafe",
  options: {
    vault: {
      type: "boolean",
      default: false,
      description: "Also report a `vault` block that restarts the task when its token changes.",
    },
  },
  examples: {
    bad: { job: PERIODIC, task: `${TEMPLATE}\n}` },
    good: { job: PERIODIC, task: `${TEMPLATE}\n  change_mode = "noop"\n}` },
  },
  needs: "periodic",
  check({ job, tasks, options, source, report }) {
    if (!job.Periodic) return;
    const flag = (block: { ChangeMode: unknown }, cause: string): void =>
      report(block, "ChangeMode", {
        message: `${cause} kills the run halfway and starts it again.`,
        label: source.origin(block, "ChangeMode") === "default" ? 'the default `change_mode` is "restart"' : undefined,
        help: 'Set `change_mode = "noop"`.',
        fix: setAttribute(block, "change_mode", "noop"),
      });
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        if (template.ChangeMode !== "restart" || template.Once !== false) continue;
        const reader = templateCalls(template).find(readsSecret);
        if (reader) flag(template, `This template calls \`${reader.name}\`, so a rotated secret`);
      }
      if (options.vault && task.Vault?.ChangeMode === "restart") flag(task.Vault, "A new Vault token");
    }
  },
});

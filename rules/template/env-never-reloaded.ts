import type { TemplateCall } from "../../src/analysis/templates/model.js";
import { readsChangingData, templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule, type Task } from "../api.js";

const signatureOf = ({ name, args }: TemplateCall): string => [name, ...args.map(({ value }) => value.text)].join("\n");

/** A restart on account of any template loads all env files again. */
function readsThatRestart(task: Task): Set<string> {
  const restarting = task.Templates?.filter(({ ChangeMode, Once }) => ChangeMode === "restart" && Once !== true) ?? [];
  return new Set(restarting.flatMap(templateCalls).map(signatureOf));
}

export default defineRule({
  id: "template/env-never-reloaded",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "A running service sees new values of the variables that a template gives it.",
  explanation:
    'A process keeps the environment that it started with. With `change_mode` "noop" or "script", Nomad writes the ' +
    "env file again when a secret is rotated or an address changes, but the service goes on with the old value until " +
    "something else restarts it.\n\n" +
    'Use `change_mode = "restart"`, or render a file that the program reloads. If the first value is all that the ' +
    "task needs, say so with `once = true`.",
  examples: {
    bad: {
      task: `
        vault {}

        template {
          destination = "secrets/db.env"
          env         = true
          change_mode = "noop"

          data = <<-EOT
            {{ with secret "database/creds/shop" }}
            DB_PASSWORD={{ .Data.password | toJSON }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        vault {}

        template {
          destination = "secrets/db.env"
          env         = true
          change_mode = "restart"

          data = <<-EOT
            {{ with secret "database/creds/shop" }}
            DB_PASSWORD={{ .Data.password | toJSON }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ job, tasks, report }) {
    if (job.Type !== "service" && job.Type !== "system") return;
    for (const { task } of tasks) {
      if (task.Lifecycle && task.Lifecycle.Sidecar !== true) continue;
      let restarting: Set<string> | undefined;
      for (const template of task.Templates ?? []) {
        const { Envvars, Once, ChangeMode: mode } = template;
        if (Envvars !== true || Once !== false || (mode !== "noop" && mode !== "script")) continue;
        const covered = (restarting ??= readsThatRestart(task));
        const call = templateCalls(template).find((each) => readsChangingData(each) && !covered.has(signatureOf(each)));
        if (!call) continue;
        report(template, "ChangeMode", {
          message: `When the result of \`${call.name}\` changes, the running task keeps its old environment.`,
          help: 'Set `change_mode = "restart"`, or render a file that the program reloads.',
        });
      }
    }
  },
});

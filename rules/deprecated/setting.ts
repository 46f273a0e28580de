import type { Fix } from "../../src/engine/fix.js";
import { DRIVER_SCHEMAS } from "../../src/jobspec/drivers/index.js";
import { deprecatedKeys } from "../../src/jobspec/drivers/schema.js";
import type { DatedUse } from "../../src/jobspec/source/source-map.js";
import {
  defineRule,
  known,
  removeAttribute,
  renameAttribute,
  type Periodic,
  type RuleContext,
  type Task,
} from "../api.js";
import { datedUses, reportUse, valueOf } from "./uses/dated.js";

/** Nomad does nothing with these but warn. */
const WITHOUT_EFFECT = ["mbits", "iops", "vault_grace"];

export default defineRule({
  id: "deprecated/setting",
  category: "deprecated",
  evidence: "source",
  level: "warning",
  summary: "The job uses nothing that its Nomad version has deprecated.",
  explanation:
    "A deprecated setting is still accepted, but a later release may drop or refuse it. Each finding names the replacement. " +
    "Once the target version drops a setting, `deprecated/ignored` reports it instead.\n\n" +
    "The fix turns `cron` into `crons`, and removes `mbits`, `iops` and `vault_grace`, which have no effect.",
  fix: "safe",
  examples: {
    bad: { job: 'type = "batch"\n\nperiodic {\n  cron = "0 3 * * *"\n}' },
    good: { job: 'type = "batch"\n\nperiodic {\n  crons = ["0 3 * * *"]\n}' },
  },
  check(context) {
    for (const use of datedUses(context, "obeyed")) {
      // Writing both is an error of its own.
      if (use.name === "cron" && valueOf(use) && known((use.block as Periodic).Specs)?.length) continue;
      const subject = use.name === "network" ? "A `network` block in `resources`" : `\`${use.name}\``;
      reportUse(context, use, { message: deprecation(subject, use.field.deprecated?.since), fix: fixFor(use) });
    }
    for (const { task } of context.tasks) checkDriverKeys(context, task);
  },
});

function deprecation(subject: string, since: string | undefined): string {
  return `${subject} has been deprecated since Nomad ${since}, and a later release may remove it.`;
}

function fixFor(use: DatedUse): Fix | undefined {
  const { block, name } = use;
  if (WITHOUT_EFFECT.includes(name)) return removeAttribute(block, name);
  const isMechanical = name === "cron" && valueOf(use) && (block as Periodic).Specs === undefined;
  return isMechanical ? renameAttribute(block, name, "crons", true) : undefined;
}

function checkDriverKeys({ report, version }: RuleContext, task: Task): void {
  const config = known(task.Config);
  const keys = typeof task.Driver === "string" ? DRIVER_SCHEMAS.get(task.Driver)?.keys : undefined;
  if (!config || !keys) return;
  for (const { name, deprecated } of deprecatedKeys(keys)) {
    if (config[name] === undefined || config[name] === null || !version.atLeast(deprecated.since)) continue;
    // With neither, `port_map` fails the task, which network/port-map reports.
    if (name === "port_map" && !task.Resources.Networks && !config["ports"]) continue;
    report(config, name, { message: deprecation(`\`${name}\``, deprecated.since), help: deprecated.instead });
  }
}

import type { Fix } from "../../src/engine/fix.js";
import { DRIVER_SCHEMAS } from "../../src/jobspec/drivers/index.js";
import { deprecatedKeys } from "../../src/jobspec/drivers/schema.js";
import type { DatedUse } from "../../src/jobspec/source/source-map.js";
import {
  defineRule,
  known,
  removeAttribute,
  renameAttribute,
  type Details,
  type Periodic,
  type RuleContext,
  type Task,
} from "../api.js";
import { datedUses, reportUse, valueOf } from "./uses/dated.js";

/** These have no effect, but the scheduler compares them, so removing one is no safe fix. */
const COMPARED = ["mbits", "vault_grace"];

export default defineRule({
  id: "deprecated/setting",
  category: "deprecated",
  evidence: "observed",
  level: "warning",
  summary: "The job uses nothing that its Nomad version has deprecated.",
  explanation:
    "A deprecated setting is still accepted, but a later release may drop or refuse it. Each finding names the replacement. " +
    "Once the target version drops a setting, `deprecated/ignored` reports it instead.\n\n" +
    "The fix turns `cron` into `crons`, and removes `iops`. It leaves `mbits` and `vault_grace`: they have no effect, " +
    "but the deployment that removes one replaces the group's allocations.",
  fix: "safe",
  examples: {
    bad: { job: 'type = "batch"\n\nperiodic {\n  cron = "0 3 * * *"\n}' },
    good: { job: 'type = "batch"\n\nperiodic {\n  crons = ["0 3 * * *"]\n}' },
  },
  check(context) {
    const uses = datedUses(context, "obeyed");
    // A task's network moves to the group in one edit, which its `mbits` and `port_map` are part of.
    const taskOf = new Map<object, Task>();
    for (const { task } of uses.length > 0 ? context.tasks : [])
      for (const block of [task.Resources, ...(task.Resources.Networks ?? [])]) taskOf.set(block, task);
    for (const use of uses) {
      const { name, block, field } = use;
      // Writing both is an error of its own.
      if (name === "cron" && valueOf(use) && known((block as Periodic).Specs)?.length) continue;
      const task = taskOf.get(block);
      if (task && name === "mbits") continue;
      const subject = name === "network" ? "A `network` block in `resources`" : `\`${name}\``;
      reportUse(context, use, {
        message: deprecation(subject, field.deprecated?.since),
        label: COMPARED.includes(name) ? "removing it replaces the allocations" : undefined,
        related: task && name === "network" ? partsOfTaskNetwork(task) : undefined,
        fix: fixFor(use),
      });
    }
    for (const { task } of context.tasks) checkDriverKeys(context, task);
  },
});

function partsOfTaskNetwork({ Resources, Config }: Task): Details["related"] {
  const config = known(Config);
  const withBandwidth = (Resources.Networks ?? []).filter(({ MBits }) => MBits);
  return [
    ...withBandwidth.map((block) => ({ block, field: "MBits", label: "leave this out" })),
    ...(config?.["port_map"] ? [{ block: config, field: "port_map", label: "this becomes `to` in each `port`" }] : []),
  ];
}

function deprecation(subject: string, since: string | undefined): string {
  return `${subject} has been deprecated since Nomad ${since}, and a later release may remove it.`;
}

function fixFor(use: DatedUse): Fix | undefined {
  const { block, name } = use;
  if (name === "iops") return removeAttribute(block, name);
  const isMechanical = name === "cron" && valueOf(use) && (block as Periodic).Specs === undefined;
  return isMechanical ? renameAttribute(block, name, "crons", true) : undefined;
}

function checkDriverKeys({ report, version }: RuleContext, task: Task): void {
  const config = known(task.Config);
  const keys = typeof task.Driver === "string" ? DRIVER_SCHEMAS.get(task.Driver)?.keys : undefined;
  if (!config || !keys) return;
  for (const { name, deprecated } of deprecatedKeys(keys)) {
    if (config[name] === undefined || config[name] === null || !version.atLeast(deprecated.since)) continue;
    // Beside a task's network it is part of that finding. With no `ports` either, network/port-map reports it.
    if (name === "port_map" && (task.Resources.Networks || !config["ports"])) continue;
    report(config, name, { message: deprecation(`\`${name}\``, deprecated.since), help: deprecated.instead });
  }
}

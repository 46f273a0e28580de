import { findBlocks } from "../../src/hcl/walk.js";
import { headerOf } from "../../src/jobspec/decode/syntax.js";
import {
  defineRule,
  didYouMean,
  isUnknown,
  known,
  quote,
  type Constraint,
  type Network,
  type RuleContext,
  type Service,
  type Task,
  type Volume,
} from "../api.js";
import { checkShorthands } from "./ignored/placement.js";
import { checkRepeats } from "./ignored/repeats.js";

const VOLUME_TYPES = ["host", "csi"];

export default defineRule({
  id: "hcl/ignored-setting",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Nothing in the file is dropped or overwritten without a word.",
  explanation:
    "Nomad accepts all of these, and then does not do what they say:\n\n" +
    "- A `constraint` or `affinity` with two tests in one block, such as `distinct_hosts` beside `attribute`.\n" +
    "- `set_contains_all`, `set_contains_any`, `is_set` or `is_not_set` as attributes of a `constraint`.\n" +
    "- A `volume` whose `type` is not exactly `host` or `csi`, and a `volume_mount` with no `volume`.\n" +
    "- `resources.disk`, `network.device`, `check.advertise`, another task in a task's `check.task`, and `reserved_ports` beside `port`.\n" +
    "- A local, a map key, a volume or a group's `vault` block that is given twice.\n" +
    "- Any mistake inside a group's `vault` or `secret` block, and a misspelt key in API JSON.",
  examples: {
    bad: {
      group: 'constraint {\n  attribute      = "${node.class}"\n  value          = "edge"\n  distinct_hosts = true\n}',
    },
    good: {
      group:
        'constraint {\n  attribute = "${node.class}"\n  value     = "edge"\n}\n\nconstraint {\n  distinct_hosts = true\n}',
    },
  },
  problems: "ignored-setting",
  check(context) {
    for (const { block, origin } of context.document.source.blocks) {
      if (origin.name === "constraint" || origin.name === "affinity")
        checkShorthands(block as Constraint, origin, origin.name, context);
      else if (origin.name === "volume") checkVolume(block as Volume, context);
      else if (origin.name === "network") checkNetwork(block as Network, context);
    }
    for (const { task, group } of context.tasks) {
      checkTask(task, context);
      if (task === group.Tasks[0]) group.Services?.forEach((service) => checkChecks(service, undefined, context));
    }
    checkRepeats(context);
  },
});

function checkVolume(volume: Volume, { report }: RuleContext): void {
  const type = volume.Type ?? "";
  if (isUnknown(type) || VOLUME_TYPES.includes(type)) return;
  report(volume, "Type", {
    message: `Nomad drops this volume without a word, because ${type ? `its \`type\` is ${quote(type)}` : "it has no `type`"}.`,
    help: didYouMean(type, VOLUME_TYPES) ?? 'Set `type` to "host" or "csi".',
  });
}

function checkNetwork(network: Network, { document: { file, source }, report, reportAt }: RuleContext): void {
  if (network.Device)
    report(network, "Device", {
      message: "Nomad ignores a network's `device`.",
      help: "Use `host_network` on each port.",
    });
  const body = source.originOf(network).node?.body;
  const [reserved] = body && findBlocks(body, "port").length > 0 ? findBlocks(body, "reserved_ports") : [];
  if (!reserved) return;
  reportAt(file.at(headerOf(reserved)), "reserved_ports", {
    message: "Nomad drops `reserved_ports` from a network that has a `port` block.",
    help: "Make it a `port` block with `static`.",
  });
}

function checkTask(task: Task, context: RuleContext): void {
  const { report } = context;
  if (task.Resources.DiskMB) {
    report(task.Resources, "DiskMB", {
      message: "Nomad ignores `disk` in `resources`.",
      help: "Set `ephemeral_disk.size` in the group.",
    });
  }
  for (const mount of task.VolumeMounts ?? []) {
    if (mount.Volume === undefined)
      report(mount, { message: "Nomad drops a `volume_mount` that names no `volume`.", help: "Set `volume`." });
  }
  for (const service of task.Services ?? []) checkChecks(service, task, context);
}

function checkChecks({ Checks = [] }: Service, task: Task | undefined, { report }: RuleContext): void {
  for (const check of Checks) {
    if (check.Advertise)
      report(check, "Advertise", { message: "Nomad ignores a check's `advertise`.", help: "Remove it." });
    const other = known(check.TaskName);
    if (!task || !other || other === task.Name || isUnknown(task.Name)) continue;
    report(check, "TaskName", {
      message: "In a task's service Nomad ignores a check's `task`, so the check stays with this task.",
      help: "Move the service to the group, or into the other task.",
    });
  }
}

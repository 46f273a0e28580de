import { isUnknown, type Maybe } from "../../hcl/values/unknown.js";
import type { Affinity, Constraint, Group, Job, Network, Scaling, Secret, Task, Vault } from "../model/index.js";
import type { BlockOrigin } from "../source/origin.js";
import type { SourceMap } from "../source/source-map.js";

/** The parser-only fields of jobs and groups. */
interface Shared {
  task?: Task[];
  vault?: Vault | Vault[];
  secret?: Secret[];
}

/** Later ones win. */
export const SHORTHANDS: Readonly<Record<"constraint" | "affinity", readonly string[]>> = {
  constraint: ["version", "semver", "regexp", "set_contains", "distinct_hosts", "distinct_property"],
  affinity: ["version", "semver", "regexp", "set_contains_any", "set_contains_all", "set_contains"],
};

/** Folds what only HCL can say into the shape of API JSON. */
export function normaliseJob(job: Job, source: SourceMap): void {
  for (const { block, origin } of source.blocks) {
    if (origin.name === "constraint" || origin.name === "affinity")
      applyShorthands(block as Constraint, origin, origin.name);
    else if (origin.name === "network" && !isInSidecarTask(origin, source)) splitPorts(block as Network);
    else if (origin.name === "scaling") checkScalingType(block as Scaling, origin, source);
  }
  const origin = source.originOf(job);
  const shared: Shared = origin.extras ?? {};
  job.Name ??= origin.label ?? "";
  job.TaskGroups = [...(shared.task ?? []).map((task) => wrapInGroup(task, job, source)), ...(job.TaskGroups ?? [])];
  for (const group of job.TaskGroups) {
    for (const task of group.Tasks ?? []) {
      inheritShared(task, source.originOf(group).extras ?? {}, shared);
      extractDefaultIdentity(task);
    }
  }
}

export function applyShorthands(
  block: Constraint | Affinity,
  origin: BlockOrigin,
  type: keyof typeof SHORTHANDS,
): void {
  for (const name of origin.extras ? SHORTHANDS[type] : []) {
    const value = origin.extras?.[name] as Maybe<string | boolean> | undefined;
    if (value === undefined || value === "") continue;
    const target = name === "distinct_property" ? "LTarget" : "RTarget";
    block.Operand = name;
    block[target] = isUnknown(value) ? value : String(value);
    origin.redirect("Operand", block, name);
    origin.redirect(target, block, name);
  }
  block.Operand ||= "=";
}

/** The parser sorts the ports of groups and tasks, and forgets these. */
function isInSidecarTask({ parent }: BlockOrigin, source: SourceMap): boolean {
  const holder = source.originOf(parent as object);
  return holder.name === "resources" && source.originOf(holder.parent as object).name === "sidecar_task";
}

/** A port whose `static` is unknown counts as reserved: whoever writes it means a number. */
function splitPorts(network: Network): void {
  const ports = network.DynamicPorts;
  if (!ports) return;
  const reserved = ports.filter(({ Value = 0 }) => isUnknown(Value) || Value > 0);
  if (reserved.length === 0 && !network.ReservedPorts) return;
  network.ReservedPorts = reserved;
  network.DynamicPorts = ports.filter(({ Value = 0 }) => !isUnknown(Value) && Value <= 0);
}

function checkScalingType(scaling: Scaling, origin: BlockOrigin, source: SourceMap): void {
  const refuse = (path: string[], message: string): void => {
    const { location } = source.locate(scaling, path);
    source.scope.evaluator.problems.push({ kind: "schema", location, message, block: scaling });
  };
  const label = typeof origin.label === "string" ? origin.label.toLowerCase() : origin.label;
  if (isUnknown(label)) return void (scaling.Type = label);
  if (label !== undefined && label !== "cpu" && label !== "mem")
    return refuse([], "The label of a task's `scaling` block must be `cpu` or `mem`.");
  const type = label === undefined ? "horizontal" : `vertical_${label}`;
  if (scaling.Type && scaling.Type !== type && !isUnknown(scaling.Type))
    refuse(["Type"], `\`type\` must be "${type}" here, or be left out.`);
  const siblings = label === undefined ? [] : ((origin.parent as Task).ScalingPolicies ?? []);
  if (siblings.slice(0, siblings.indexOf(scaling)).some(({ Type }) => Type === type)) {
    refuse([], `A task may have only one \`scaling "${label}"\` block.`);
  }
  scaling.Type = type;
}

function wrapInGroup(task: Task, job: Job, source: SourceMap): Group {
  const group = source.synthesise<Group>("group", job);
  group.Name = task.Name;
  group.Tasks = [task];
  const [groupOrigin, taskOrigin] = [source.originOf(group), source.originOf(task)];
  groupOrigin.label = task.Name;
  groupOrigin.anchor = task;
  groupOrigin.uncertain = taskOrigin.uncertain;
  taskOrigin.parent = group;
  return group;
}

function inheritShared(task: Task, group: Shared, job: Shared): void {
  const shared = group.vault ?? job.vault;
  const vault = task.Vault ?? (Array.isArray(shared) ? shared.at(-1) : shared);
  if (vault) task.Vault = vault;
  // Nomad appends a task's own secrets to themselves when its group has any, and then refuses the duplicates.
  if (group.secret) task.Secrets = task.Secrets ? [...task.Secrets, ...task.Secrets] : group.secret;
  if (job.secret) task.Secrets = [...(task.Secrets ?? []), ...job.secret];
}

function extractDefaultIdentity(task: Task): void {
  const identity = task.Identities?.find(({ Name }) => !Name || Name === "default");
  if (!identity) return;
  task.Identity = identity;
  task.Identities = task.Identities?.filter((each) => each !== identity);
}

import { matchesAny } from "../../analysis/patterns.js";
import { variableReads, whyImpossible, type VariableRead } from "../../analysis/templates/variable-paths.js";
import { GAP, known } from "../../hcl/values/unknown.js";
import type { Group, Template, Volume } from "../../jobspec/model/index.js";
import { didYouMean } from "../../support/suggest.js";
import { codeList, quote } from "../../support/words.js";
import type { Inquiry } from "./inquiry.js";
import type { ClusterTopic } from "../../engine/rule.js";

const BUILT_IN_POOLS = ["all", "default"];
const MOST_LISTED = 8;

/** False only when the job names a region that is known to be missing. Nothing else can be asked then. */
export async function checkRegion(inquiry: Inquiry, topic: ClusterTopic): Promise<boolean> {
  const { inventory, context } = inquiry;
  const region = known(context.job.Region);
  if (!region || region === "global" || (await inventory.isRegion())) return true;
  const regions = await inventory.regions();
  inquiry.remark(topic, context.job, "Region", {
    message: `The cluster has no region ${quote(region)}, so it refuses this job.`,
    help: didYouMean(region, regions) ?? (regions.length > 0 ? `It has ${codeList(regions, "and")}.` : undefined),
  });
  return false;
}

/** False only when the namespace is known to be missing. */
export async function checkNamespace(inquiry: Inquiry): Promise<boolean> {
  const { inventory, namespace, context } = inquiry;
  let exists = true;
  if (namespace === undefined || namespace === "default") return exists;
  await inquiry.attempt("The namespace was", async () => {
    exists = await inventory.hasNamespace(namespace);
    if (exists) return;
    inquiry.remark("missing", context.job, "Namespace", {
      message: `The cluster has no namespace ${quote(namespace)}, so it refuses this job.`,
      help: (await inventory.suggest("namespaces", namespace, "default")) ?? "Create it with `nomad namespace apply`.",
    });
  });
  return exists;
}

export async function checkNodePool(inquiry: Inquiry): Promise<void> {
  const { inventory, context, namespace = "default" } = inquiry;
  const pool = known(context.job.NodePool);
  if (!pool || BUILT_IN_POOLS.includes(pool)) return;
  await inquiry.attempt("The node pool was", async () => {
    if (await inventory.hasNodePool(pool)) return;
    inquiry.remark("missing", context.job, "NodePool", {
      message: `The cluster has no node pool ${quote(pool)}, so it refuses this job.`,
      help: (await inventory.suggest("node_pools", pool, namespace)) ?? "Create it with `nomad node pool apply`.",
    });
  });
}

export async function checkDatacenters(inquiry: Inquiry): Promise<void> {
  const { job } = inquiry.context;
  for (const [index, item] of (known(job.Datacenters) ?? []).entries()) {
    const pattern = known(item);
    if (!pattern || pattern === "*") continue;
    await inquiry.attempt("The datacenters were", async () => {
      const { datacenters } = await inquiry.inventory.nodes();
      if (datacenters.some((name) => matchesAny([pattern], name))) return;
      const choices =
        datacenters.length === 0 ? "It has no nodes at all." : `Its nodes are in ${codeList(datacenters, "and")}.`;
      inquiry.remark("missing", job, ["Datacenters", index], {
        message: `The cluster has no node in the datacenter ${quote(pattern)}, so nothing is placed there.`,
        help:
          didYouMean(pattern, datacenters) ??
          (datacenters.length > MOST_LISTED ? "`nomad node status` lists the datacenters." : choices),
      });
    });
  }
}

export async function checkVolumes(inquiry: Inquiry, namespace: string): Promise<void> {
  const { inventory, context } = inquiry;
  for (const group of context.job.TaskGroups) {
    for (const volume of Object.values(group.Volumes ?? {})) {
      const [type, source] = [known(volume.Type), known(volume.Source)];
      // A placeholder in `source` is a finding already.
      if ((type !== "host" && type !== "csi") || !source || source.includes("${")) continue;
      await inquiry.attempt(type === "csi" ? "The CSI volumes were" : "The host volumes were", async () => {
        const names = await (type === "csi" ? inventory.csiVolumes(namespace) : inventory.hostVolumes(namespace));
        const name = firstAbsent(volume, source, group, names);
        if (name === undefined) return;
        const absence =
          type === "csi" ? `The namespace ${quote(namespace)} has no CSI volume` : "No node has a host volume";
        inquiry.remark("missing", volume, "Source", {
          message: `${absence} ${quote(name)}, so this group cannot be placed.`,
          help: (name === source ? didYouMean(name, names) : undefined) ?? "Create the volume before the job runs.",
        });
      });
    }
  }
}

/** With `per_alloc`, each allocation claims the volume that has its index. */
function firstAbsent(
  { PerAlloc = false }: Volume,
  source: string,
  { Count }: Group,
  names: ReadonlySet<string>,
): string | undefined {
  if (PerAlloc === false) return names.has(source) ? undefined : source;
  const count = PerAlloc === true ? (known(Count) ?? 0) : 0;
  for (let index = 0; index < count; index++) if (!names.has(`${source}[${index}]`)) return `${source}[${index}]`;
  return undefined;
}

export async function checkVariables(inquiry: Inquiry, namespace: string): Promise<void> {
  for (const { task } of inquiry.context.tasks) {
    for (const template of task.Templates ?? []) {
      for (const read of variableReads(template).filter(isAwaited))
        await inquiry.attempt("The Nomad variables were", () =>
          checkVariable(inquiry, template, read, read.namespace || namespace),
        );
    }
  }
}

/** Whether the template is sure to wait for a variable of this region that can exist. */
function isAwaited(read: VariableRead): boolean {
  const { name, isConditional, args } = read.call;
  const text = args[0]?.value.text ?? "";
  const namesRegion = text.split("@")[1]?.includes(".");
  return (
    name === "nomadVar" &&
    !isConditional &&
    read.path !== "" &&
    !text.includes(GAP) &&
    !namesRegion &&
    !whyImpossible(read)
  );
}

async function checkVariable(
  inquiry: Inquiry,
  template: Template,
  { path, span }: VariableRead,
  namespace: string,
): Promise<void> {
  const { inventory } = inquiry;
  if (await inventory.listsVariable(namespace, path)) return;
  const suggestion = await inventory.suggest("vars", path, namespace);
  const details = (await inventory.seesEverything())
    ? {
        topic: "missing-variable" as const,
        message: `The namespace ${quote(namespace)} has no variable ${quote(path)}, so the task waits until it exists.`,
        help: suggestion ?? "Create it with `nomad var put`.",
      }
    : {
        topic: "unchecked" as const,
        message: `The variable ${quote(path)} is either missing from the namespace ${quote(namespace)} or hidden from this token.`,
        help: suggestion ?? "If the token has `list` on this path, the variable is missing.",
      };
  inquiry.remark(details.topic, template, "EmbeddedTmpl", { message: details.message, help: details.help, text: span });
}

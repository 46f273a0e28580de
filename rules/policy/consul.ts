import { decidedAtRunTime } from "../../src/analysis/environment/interpolate.js";
import { matchesAny } from "../../src/analysis/patterns.js";
import { templateCalls } from "../../src/analysis/templates/reads.js";
import { joinText } from "../../src/hcl/values/unknown.js";
import { isUnknown, textWithGaps, type Consul, type Group, type Task, type Template } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import {
  ABOUT_LISTS,
  checkListed,
  checkSetting,
  choices,
  listOptions,
  listsOf,
  permits,
  show,
  type ListOptions,
  type Lists,
} from "./shared/lists.js";
import { pathsRead, type PathRead } from "./shared/template-paths.js";

type Options = ListOptions<"Namespaces" | "Partitions" | "Clusters" | "Paths">;

const SETTINGS = [
  ["Namespaces", "Namespace", "Consul namespace"],
  ["Partitions", "Partition", "Consul partition"],
  ["Clusters", "Cluster", "Consul cluster"],
] as const;

export default definePolicy<Options>({
  id: "policy/consul",
  summary: "Jobs use only the Consul namespaces, partitions, clusters and keys that the team allows.",
  explanation:
    `${ABOUT_LISTS} A namespace, partition or cluster that is left out counts as \`default\`, also where a service or a ` +
    "template uses Consul without any `consul` block.\n\n" +
    "Paths are the keys that templates read with `key`, `ls`, `tree` and their kin. Listing a folder counts as reading " +
    "every key below it. A template that comes from `source`, or holds an unknown value, is unverified.",
  options: {
    ...listOptions("Namespaces", "Consul namespaces"),
    ...listOptions("Partitions", "admin partitions"),
    ...listOptions("Clusters", "Consul clusters"),
    ...listOptions("Paths", "key paths"),
  },
  examples: {
    options: { allowedNamespaces: ["shop"] },
    bad: { group: 'consul {\n  namespace = "billing"\n}' },
    good: { group: 'consul {\n  namespace = "shop"\n}' },
  },
  check(context) {
    const paths = listsOf(context.options, "Paths", "path");
    for (const group of context.job.TaskGroups) {
      for (const holder of [group, ...group.Tasks]) checkHolder(context, holder, group);
      if (!paths) continue;
      for (const read of group.Tasks.flatMap((task) => pathsRead(context, task, "consul-key")))
        checkPath(context, paths, read);
    }
  },
});

function checkHolder(context: PolicyContext<Options>, holder: Group | Task, group: Group): void {
  const { job, options } = context;
  const services = (holder.Services ?? []).filter(({ Provider }) => Provider !== "nomad");
  for (const service of services.filter(({ Cluster }) => Cluster !== "default")) {
    checkSetting(context, listsOf(options, "Clusters", "Consul cluster"), service, "Cluster");
  }
  const blocks = [holder.Consul, group.Consul].filter((block): block is Consul => block !== undefined);
  const user = services[0] ?? ("Tasks" in holder ? undefined : holder.Templates?.find(readsConsul));
  if (!holder.Consul && !user) return;
  for (const [subject, key, noun] of SETTINGS) {
    const lists = listsOf(options, subject, noun);
    const block = blocks.find((each) => each[key]) ?? blocks[0];
    if (block) checkSetting(context, lists, block, key);
    else if (key === "Namespace" && job.ConsulNamespace) checkSetting(context, lists, job, "ConsulNamespace");
    else if (key !== "Cluster" || services.length === 0 || services.some(({ Cluster }) => Cluster === "default"))
      checkListed(context, lists, at(user ?? holder), "default", "With no `consul` block, this uses");
  }
}

function readsConsul(template: Template): boolean {
  return templateCalls(template).some(({ source }) => source === "consul-key" || source === "consul-catalog");
}

const ANY_KEY = decidedAtRunTime("*");

function checkPath(context: PolicyContext, lists: Lists, { place, span, name, path }: PathRead): void {
  // A datacenter may follow the key, after `@`.
  const key = isUnknown(path) ? path : (path.split("@")[0] as string);
  const isFolder = !name?.startsWith("key");
  const below = isFolder ? joinText([key, key === "" || textWithGaps(key).endsWith("/") ? "" : "/", ANY_KEY]) : key;
  const verdict = permits(lists, (patterns) => matchesAny(patterns, below));
  if (verdict) return;
  if (verdict === undefined && isUnknown(path)) return context.unverified(place, path);
  const message = isFolder
    ? `The Consul folder ${show(key)} can hold keys that are not allowed.`
    : `The Consul key ${show(key)} is not allowed.`;
  context.report(place, { message, help: choices(lists), text: span });
}

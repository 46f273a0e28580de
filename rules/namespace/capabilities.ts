import { matchesAny } from "../../src/analysis/patterns.js";
import { injectedTasks } from "../../src/jobspec/connect.js";
import type { NamespaceAccess, NamespaceSpec } from "../../src/jobspec/specs/model.js";
import {
  codeList,
  defineRule,
  isUnknown,
  known,
  knownItems,
  quote,
  type Group,
  type List,
  type Maybe,
  type RuleContext,
} from "../api.js";

/** Says what a namespace allows instead, if it refuses the value. */
type Judge = (namespace: NamespaceSpec, value: string) => string | undefined;

interface Limit {
  readonly noun: string;
  readonly judge: Judge;
}

function judgeCapability(
  value: string,
  enabled: List<string> | undefined,
  disabled: List<string> | undefined,
): string | undefined {
  if (knownItems(disabled).includes(value)) return `disables ${codeList(knownItems(disabled), "and")}`;
  const names = known(enabled) ?? [];
  return names.length === 0 || names.some((name) => isUnknown(name) || name === value)
    ? undefined
    : `enables only ${codeList(knownItems(names), "and")}`;
}

/** The default is always allowed, and it is all that an empty `allowed` allows. */
function judgeAccess(
  value: string,
  { Default: fallback, Allowed: allowed, Denied: denied }: NamespaceAccess = {},
): string | undefined {
  if (isUnknown(fallback) || value === (fallback || "default")) return undefined;
  if (knownItems(denied).length > 0)
    return matchesAny(knownItems(denied), value) ? `denies ${codeList(knownItems(denied), "and")}` : undefined;
  if (!allowed || isUnknown(allowed) || allowed.some(isUnknown) || matchesAny(knownItems(allowed), value))
    return undefined;
  return `allows only ${codeList(new Set([fallback || "default", ...knownItems(allowed)]), "and")}`;
}

const DRIVER: Limit = {
  noun: "driver",
  judge: ({ Capabilities: can }, value) => judgeCapability(value, can?.EnabledTaskDrivers, can?.DisabledTaskDrivers),
};
const NETWORK_MODE: Limit = {
  noun: "network mode",
  judge: ({ Capabilities: can }, value) => judgeCapability(value, can?.EnabledNetworkModes, can?.DisabledNetworkModes),
};
const NODE_POOL: Limit = {
  noun: "node pool",
  judge: (namespace, value) => judgeAccess(value, namespace.NodePoolConfiguration),
};
const VAULT: Limit = {
  noun: "Vault cluster",
  judge: (namespace, value) => judgeAccess(value, namespace.VaultConfiguration),
};
const CONSUL: Limit = {
  noun: "Consul cluster",
  judge: (namespace, value) => judgeAccess(value, namespace.ConsulConfiguration),
};

type Check = <Block extends object>(
  limit: Limit,
  block: Block,
  key: keyof Block & string,
  value: Maybe<string> | undefined,
  note?: string,
) => void;

export default defineRule({
  id: "namespace/capabilities",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "A job uses only the drivers, network modes, node pools and clusters that its namespace allows.",
  explanation:
    "Nomad refuses a job that breaks the specification of its namespace. The rule knows the specifications among the " +
    "linted files and those under `specs` in the config. Where several have the same name, it reports only what all of " +
    "them refuse.\n\n" +
    "As in Nomad, the tasks that Connect injects count, and a group's `network` block with no `mode` is in `host` mode.",
  examples: {
    files: { "prod.hcl": 'name = "prod"\n\ncapabilities {\n  disabled_task_drivers = ["raw_exec"]\n}\n' },
    bad: { job: 'namespace = "prod"', driver: "raw_exec" },
    good: { job: 'namespace = "prod"', driver: "exec" },
  },
  check(context) {
    const { job, run, source, report } = context;
    const name = known(job.Namespace);
    const specs = name === undefined ? [] : run.specs.namespaces(name);
    const [first] = specs;
    if (!first) return;
    const check: Check = ({ noun, judge }, block, key, value, note = "") => {
      if (!value || isUnknown(value) || !specs.every(({ model }) => judge(model, value))) return;
      report(block, key, {
        message: `The namespace ${quote(String(name))} does not allow the ${noun} ${quote(value)}${note}, so Nomad refuses this job.`,
        help: `Its specification (${first.path}) ${judge(first.model, value)}.`,
      });
    };
    // What a job leaves out is the namespace's own default.
    if (source.origin(job, "NodePool") === "written") check(NODE_POOL, job, "NodePool", job.NodePool);
    for (const group of job.TaskGroups) checkGroup(context, group, check);
  },
});

function checkGroup({ version }: RuleContext, group: Group, check: Check): void {
  const checkCluster = (limit: Limit, block: { Cluster: Maybe<string> } | undefined): void => {
    if (block && block.Cluster !== "default") check(limit, block, "Cluster", block.Cluster);
  };
  for (const network of group.Networks ?? []) {
    check(NETWORK_MODE, network, "Mode", network.Mode || "host", network.Mode ? "" : ", which is the default");
  }
  for (const { overrides, service, driver } of injectedTasks(group, version)) {
    if (overrides?.Driver) check(DRIVER, overrides, "Driver", driver);
    else if (!group.Tasks.some(({ Driver }) => Driver === driver || isUnknown(Driver)))
      check(DRIVER, service, "Connect", driver, ", which Connect's proxy uses");
  }
  for (const task of group.Tasks) {
    check(DRIVER, task, "Driver", task.Driver);
    checkCluster(VAULT, task.Vault);
  }
  for (const holder of [group, ...group.Tasks]) {
    checkCluster(CONSUL, holder.Consul);
    for (const service of holder.Services ?? []) if (service.Provider === "consul") checkCluster(CONSUL, service);
  }
}

import { isUnknown, type Group } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import {
  ABOUT_LISTS,
  checkListed,
  listOptions,
  listsOf,
  permitsValue,
  type ListOptions,
  type Lists,
} from "./shared/lists.js";
import {
  configText,
  configValue,
  driverPlace,
  runsContainers,
  workloadsOf,
  type Workload,
} from "./shared/workloads.js";

export default definePolicy<ListOptions<"" | "NetworkModes">>({
  id: "policy/drivers",
  summary: "Tasks use only the drivers and network modes that the team allows.",
  explanation:
    `${ABOUT_LISTS} The tasks that Connect injects count too.\n\n` +
    "Network modes are the `mode` of a `network` block and the `network_mode` in a driver's `config`. Where neither is " +
    "set, a container counts as `bridge`, its runtime's default. Any other task, and a Connect gateway, counts as `host`.",
  options: { ...listOptions("", "drivers"), ...listOptions("NetworkModes", "network modes") },
  examples: {
    options: { allowed: ["docker", "exec"], deniedNetworkModes: ["host"] },
    bad: { config: 'image        = "acme/app:1.4.2"\nnetwork_mode = "host"' },
    good: { group: 'network {\n  mode = "bridge"\n}' },
  },
  check(context) {
    const drivers = listsOf(context.options, "", "driver");
    const modes = listsOf(context.options, "NetworkModes", "network mode");
    for (const group of context.job.TaskGroups) {
      const workloads = workloadsOf(group, context.version);
      for (const workload of workloads) {
        const implied = workload.written?.Driver ? undefined : "The task that Connect injects uses";
        if (workload.driver) checkListed(context, drivers, driverPlace(workload), workload.driver, implied);
      }
      if (modes) checkNetworks(context, modes, group, workloads);
    }
  },
});

function checkNetworks(context: PolicyContext, modes: Lists, group: Group, workloads: readonly Workload[]): void {
  for (const network of [
    ...(group.Networks ?? []),
    ...workloads.flatMap(({ written }) => written?.Resources.Networks ?? []),
  ]) {
    if (network.Mode) checkListed(context, modes, at(network, "Mode"), network.Mode);
  }
  for (const workload of workloads) {
    const { block, written } = workload;
    const mode = configText(context, workload, "network_mode");
    const onHost = String(workload.driver).startsWith("containerd") && configValue(workload, "host_network");
    if (onHost) checkListed(context, modes, at(block, "Config", "host_network"), isUnknown(onHost) ? onHost : "host");
    else if (mode && mode !== "default") checkListed(context, modes, at(block, "Config", "network_mode"), mode);
    else if (!group.Networks?.[0]?.Mode && !written?.Resources.Networks?.[0]?.Mode)
      checkDefaultMode(context, modes, workload);
  }
}

function checkDefaultMode(context: PolicyContext, modes: Lists, workload: Workload): void {
  const { driver, injected, block } = workload;
  if (isUnknown(driver)) {
    if (!permitsValue(modes, "host") || !permitsValue(modes, "bridge"))
      context.unverified(driverPlace(workload), driver);
    return;
  }
  const mode = runsContainers(driver) && (!injected || injected.role === "proxy") ? "bridge" : "host";
  checkListed(context, modes, at(block), mode, "Its group sets no `mode` in `network`, so this task runs in");
}

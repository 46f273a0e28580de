import { connectTasks, type InjectedTask } from "../../src/jobspec/connect.js";
import { defineRule, codeList, isUnknown, known, knownItems, quote, type Resources, type RuleContext } from "../api.js";
import { inRange, notNegative, oneOf } from "./checks/index.js";

const SMALLEST_MEMORY_MB = 10;
const NO_MEMORY_LIMIT = -1;
const NO_MEMORY_LIMIT_SINCE = "1.7.3";
const NEGATIVE_CORES_REFUSED_SINCE = "2.0.5";
const NUMA_CHECKED_SINCE = "1.9.0";
const NUMA_DEVICES_CHECKED_SINCE = "1.11.1";

export default defineRule({
  id: "valid/resources",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A task asks for `cpu` or `cores`, and for amounts that Nomad allows.",
  explanation:
    "`memory` is at least 10, `memory_max` is not below it and `secrets` not above it. In a `sidecar_task`, `cores` " +
    "always conflicts, because the injected task keeps its `cpu`.",
  examples: {
    bad: { task: "resources {\n  memory_max = 256\n}" },
    good: { task: "resources {\n  memory     = 128\n  memory_max = 256\n}" },
  },
  check(context) {
    for (const group of context.job.TaskGroups) {
      for (const { Resources: resources } of group.Tasks) {
        checkProcessor(context, resources);
        checkMemory(context, resources);
        checkDevices(context, resources);
        checkNuma(context, resources);
      }
      for (const injected of connectTasks(group)) checkSidecar(context, injected);
    }
  },
});

/** A 0 keeps the injected task's own amount, and `numa` never reaches that task. */
function checkSidecar(context: RuleContext, { overrides, cpu, memoryMB }: InjectedTask): void {
  if (!overrides) return;
  const resources = overrides.Resources;
  if (resources.CPU !== 0) checkProcessor(context, resources);
  else if (hasValidCores(context, resources) && (known(resources.Cores) ?? 0) > 0 && known(cpu)) {
    context.report(resources, "Cores", {
      message: "A `sidecar_task` cannot have `cores`, because the task that it changes keeps its `cpu`.",
      help: "Use `cpu` instead.",
    });
  }
  if (resources.MemoryMB === 0) checkAroundMemory(context, resources, known(memoryMB));
  else checkMemory(context, resources);
  checkDevices(context, resources);
}

function hasValidCores(context: RuleContext, resources: Resources): boolean {
  return !context.version.atLeast(NEGATIVE_CORES_REFUSED_SINCE) || notNegative(context, resources, "Cores");
}

function checkProcessor(context: RuleContext, resources: Resources): void {
  const { source, report } = context;
  const { CPU: cpu, Cores: cores } = resources;
  if (!hasValidCores(context, resources) || isUnknown(cpu) || isUnknown(cores)) return;
  if (cpu > 0 && cores > 0)
    report(resources, "Cores", {
      message: "A task can ask for `cpu` or for `cores`, but not for both.",
      help: "Remove one of them.",
    });
  if (cpu > 0 || cores !== 0) return;
  if (source.origin(resources, "CPU") !== "default") inRange(context, resources, "CPU", 1);
  else
    report(resources, "Cores", {
      message: "With `cores` set, `cpu` is 0 by default, so this task asks for no processor at all.",
      help: "Remove `cores = 0`, or set `cpu`.",
    });
}

function checkMemory(context: RuleContext, resources: Resources): void {
  if (inRange(context, resources, "MemoryMB", SMALLEST_MEMORY_MB))
    checkAroundMemory(context, resources, known(resources.MemoryMB));
}

/** `secrets` must not lie above `memory`, nor `memory_max` below it. */
function checkAroundMemory(context: RuleContext, resources: Resources, memory: number | undefined): void {
  const { version, source, report } = context;
  const describeMemory = (): string =>
    `\`memory\` (${memory}${memory === resources.MemoryMB && source.origin(resources, "MemoryMB") === "written" ? "" : " by default"})`;
  const secrets = known(resources.SecretsMB) ?? 0;
  if (notNegative(context, resources, "SecretsMB") && secrets > (memory ?? Infinity)) {
    report(resources, "SecretsMB", {
      message: `\`secrets\` (${secrets}) cannot be above ${describeMemory()}.`,
      help: "Raise `memory`, or lower `secrets`.",
    });
  }
  const limit = known(resources.MemoryMaxMB) ?? 0;
  if (limit === NO_MEMORY_LIMIT) {
    if (version.atLeast(NO_MEMORY_LIMIT_SINCE)) return;
    report(resources, "MemoryMaxMB", {
      message: `\`memory_max = -1\` needs Nomad ${NO_MEMORY_LIMIT_SINCE} or later; ${version} refuses it.`,
      help: "Give a limit in MB.",
    });
  } else if (limit !== 0 && memory !== undefined && limit < memory) {
    report(resources, "MemoryMaxMB", {
      message: `\`memory_max\` (${limit}) cannot be below ${describeMemory()}.`,
      help: "`memory` is what the task reserves, and `memory_max` what it may grow to. Lower the one or raise the other.",
    });
  }
}

function checkDevices({ report }: RuleContext, resources: Resources): void {
  for (const device of resources.Devices ?? []) {
    if (device.Name === "")
      report(device, {
        message: "A device's label cannot be empty.",
        help: 'Give its type, as in "gpu", or its vendor and type, as in "nvidia/gpu".',
      });
  }
}

function checkNuma(context: RuleContext, { NUMA: numa, Devices: devices }: Resources): void {
  const { version, report } = context;
  if (!numa || !version.atLeast(NUMA_CHECKED_SINCE)) return;
  oneOf(context, numa, "Affinity", ["none", "prefer", "require"]);
  const labels = devices?.map(({ Name }) => Name) ?? [];
  if (!version.atLeast(NUMA_DEVICES_CHECKED_SINCE) || labels.some(isUnknown)) return;
  known(numa.Devices)?.forEach((label, index) => {
    if (isUnknown(label) || labels.includes(label)) return;
    report(numa, ["Devices", index], {
      message: `This task asks for no device ${quote(label)}.`,
      help: labels.length > 0 ? `Use ${codeList(knownItems(labels))}.` : "Add a `device` block with that label.",
    });
  });
}

import { isUnknown, type Maybe } from "../hcl/values/unknown.js";
import { injectedTasks } from "../jobspec/connect.js";
import type { Group } from "../jobspec/model/index.js";
import type { NomadVersion } from "../jobspec/version.js";
import type { Size } from "./plan.js";

export const NO_SIZE: Size = { count: 0, cpu: 0, cores: 0, memoryMB: 0 };
export const UNKNOWN_SIZE: Size = { count: null, cpu: null, cores: null, memoryMB: null };

const numberOf = (value: Maybe<number>): number => (isUnknown(value) ? NaN : value);
const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

/** Tasks that run one after another share a reservation, so the largest phase counts. */
export function sizeOf(group: Group, version: NomadVersion): Size {
  const count = numberOf(group.Count);
  const tasks = [
    ...group.Tasks.map(({ Lifecycle: lifecycle, Resources: { CPU, Cores, MemoryMB } }) => ({
      phase: lifecycle?.Hook === "prestart" && lifecycle.Sidecar ? "always" : (lifecycle?.Hook ?? "main"),
      cpu: CPU,
      cores: Cores,
      memoryMB: MemoryMB,
    })),
    ...injectedTasks(group, version).map(({ role, cpu, memoryMB }) => ({
      phase: role === "proxy" ? "always" : "main",
      cpu,
      cores: 0,
      memoryMB,
    })),
  ];
  const total = (resource: "cpu" | "cores" | "memoryMB"): number | null => {
    const during = (...phases: unknown[]): number =>
      tasks.reduce((sum, task) => sum + (phases.includes(task.phase) ? numberOf(task[resource]) : 0), 0);
    const peak = during("always") + Math.max(during("prestart"), during("main", "poststart"), during("poststop"));
    return tasks.some(({ phase }) => isUnknown(phase)) ? null : orNull(peak && count * peak);
  };
  return { count: orNull(count), cpu: total("cpu"), cores: total("cores"), memoryMB: total("memoryMB") };
}

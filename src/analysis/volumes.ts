import type { Group, Task, Volume } from "../jobspec/model/index.js";

/** The group's volumes. Nomad drops those of any other type. */
export function volumesOf({ Volumes: volumes }: Group): Volume[] {
  return volumes ? Object.values(volumes).filter(({ Type }) => Type === "host" || Type === "csi") : [];
}

/** Whether the task's driver is known to have no mounts. `java` has them on Linux. */
export function cannotMount({ Driver: driver }: Task): boolean {
  return driver === "raw_exec" || driver === "qemu";
}

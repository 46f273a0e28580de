import type { DataMap } from "../jobspec/model/index.js";
import { configStrings, isFixed, type ConfigPath } from "./driver-config.js";

/** A Linux capability as drivers compare it: `cap_sys_admin` is `SYS_ADMIN`. */
export function capabilityName(written: string): string {
  return written.trim().toUpperCase().replace(/^CAP_/, "");
}

/** The known entries of `cap_add`. */
export function addedCapabilities(config: DataMap): { name: string; path: ConfigPath }[] {
  const added = configStrings(config, "cap_add");
  if (!Array.isArray(added)) return [];
  return added.flatMap((item, index) =>
    typeof item === "string" && item !== "" && isFixed(item)
      ? { name: capabilityName(item), path: ["cap_add", index] as const }
      : [],
  );
}

import { DOCKER } from "./docker.js";
import { PODMAN } from "./podman.js";
import { EXEC, EXEC2, JAVA, QEMU, RAW_EXEC } from "./processes.js";
import type { DriverSchema } from "./schema.js";

/** What each driver accepts in a task's `config`. */
export const DRIVER_SCHEMAS: ReadonlyMap<string, DriverSchema> = new Map([
  ["docker", DOCKER],
  ["podman", PODMAN],
  ["exec", EXEC],
  ["raw_exec", RAW_EXEC],
  ["exec2", EXEC2],
  ["java", JAVA],
  ["qemu", QEMU],
]);

/** Names for one thing, as drivers and their command-line tools have them. */
export const SYNONYMS: readonly (readonly string[])[] = [
  ["work_dir", "working_dir", "workdir", "cwd"],
  ["userns_mode", "userns"],
  ["dns_servers", "dns"],
  ["mount", "mounts", "volumes"],
  ["config", "options"],
  ["driver", "type"],
  ["image", "image_path"],
  ["mac_address", "static_mac"],
  ["command", "cmd"],
  ["args", "arguments"],
  ["readonly_rootfs", "read_only"],
  ["network_mode", "network"],
  ["target", "destination"],
];

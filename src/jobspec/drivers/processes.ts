import type { DriverSchema } from "./schema.js";

export const EXEC: DriverSchema = {
  required: [["command"]],
  keys: {
    args: "list(string)",
    cap_add: "list(string)",
    cap_drop: "list(string)",
    command: "string",
    ipc_mode: "string",
    pid_mode: "string",
    work_dir: { type: "string", since: "1.9.2" },
  },
};

export const RAW_EXEC: DriverSchema = {
  required: [["command"]],
  keys: {
    args: "list(string)",
    cgroup_v1_override: { type: "list(map(string))", since: "1.8.0" },
    cgroup_v2_override: { type: "string", since: "1.8.0" },
    command: "string",
    denied_envvars: { type: "list(string)", since: "1.10.0" },
    oom_score_adj: { type: "number", since: "1.8.1" },
    work_dir: { type: "string", since: "1.9.2" },
  },
};

/** The plugin's release 0.1.2. */
export const EXEC2: DriverSchema = {
  required: [["command"]],
  keys: { args: "list(string)", command: "string", oom_score_adj: "number", unveil: "list(string)" },
};

export const JAVA: DriverSchema = {
  required: [["jar_path", "class"]],
  keys: {
    args: "list(string)",
    cap_add: "list(string)",
    cap_drop: "list(string)",
    class: "string",
    class_path: "string",
    ipc_mode: "string",
    jar_path: "string",
    jvm_options: "list(string)",
    pid_mode: "string",
    work_dir: { type: "string", since: "1.9.2" },
  },
};

export const QEMU: DriverSchema = {
  required: [["image_path"]],
  keys: {
    accelerator: "string",
    args: "list(string)",
    drive_interface: "string",
    emulator: { type: "string", since: "1.11.1" },
    graceful_shutdown: "bool",
    guest_agent: "bool",
    image_path: "string",
    machine_type: { type: "string", since: "1.11.1" },
    port_map: "list(map(number))",
  },
};

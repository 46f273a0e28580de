import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { configFor } from "../../src/analysis/driver-config.js";
import { defineRule, formatDuration, parseDuration, quote } from "../api.js";
import { checkCapabilities, checkDockerPrivileges, checkDockerVolumes } from "./opt-in/drivers.js";
import { optIn, type ClientSettings } from "./opt-in/settings.js";
import { checkTemplate } from "./opt-in/templates.js";

const DEFAULT_CAPABILITIES =
  "audit_write chown dac_override fowner fsetid kill mknod net_bind_service setfcap setgid setpcap setuid sys_chroot";
const CHECKS_USER = ["exec", "java", "qemu"];
const CHECKS_CAPABILITIES = ["docker", "exec", "java"];

const STRINGS = { type: "array", items: { type: "string" } };
const OFF = { type: "boolean", default: false };

export default defineRule<ClientSettings>({
  id: "client/needs-opt-in",
  category: "suspicious",
  evidence: "observed",
  level: "off",
  strictLevel: "warning",
  summary: "Jobs ask only for what the cluster's clients allow.",
  explanation:
    "The server accepts these settings, and a client with its default configuration then refuses the task or " +
    "silently caps the value. The options describe your clients. Each mirrors one setting and has Nomad's default.",
  options: {
    allowPrivileged: { ...OFF, description: "The docker plugin's `allow_privileged`, which also allows every mode." },
    allowedModes: {
      type: "object",
      properties: { pid: STRINGS, ipc: STRINGS, uts: STRINGS, userns: STRINGS },
      additionalProperties: false,
      default: {},
      description:
        "The docker plugin's `allowed_modes`, from Nomad 2.0.4: globs under `pid`, `ipc`, `uts` and `userns`.",
    },
    allowCaps: {
      ...STRINGS,
      default: DEFAULT_CAPABILITIES.split(" "),
      description: "`allow_caps` of the docker, exec and java plugins.",
    },
    allowRuntimes: { ...STRINGS, default: ["runc", "nvidia"], description: "The docker plugin's `allow_runtimes`." },
    volumesEnabled: { ...OFF, description: "The docker plugin's `volumes.enabled`." },
    userDenylist: {
      ...STRINGS,
      default: ["root", "Administrator"],
      description: "The client's `user.denylist`, for exec, java and qemu.",
    },
    functionDenylist: {
      ...STRINGS,
      description:
        "`template.function_denylist`. By default `plugin`, `writeToFile` and, from Nomad 1.9.4, `executeTemplate`.",
    },
    disableFileSandbox: { ...OFF, description: "The client's `template.disable_file_sandbox`." },
    maxKillTimeout: {
      type: "string",
      format: "duration",
      default: "30s",
      description: "The client's `max_kill_timeout`.",
    },
    memoryOversubscription: { ...OFF, description: "The scheduler or the node pool has memory oversubscription on." },
  },
  examples: { bad: { task: 'kill_timeout = "3m"' }, good: { task: 'kill_timeout = "30s"' } },
  check(context) {
    const { job, tasks, options, report } = context;
    const longestKill = parseDuration(options.maxKillTimeout) ?? Infinity;
    for (const { task, driver = "", config } of drivenTasks(job)) {
      if (config && driver === "docker") checkDockerPrivileges(config, context);
      if (config && CHECKS_CAPABILITIES.includes(driver)) checkCapabilities(config, context);
      if (typeof task.User === "string" && CHECKS_USER.includes(driver) && options.userDenylist.includes(task.User)) {
        report(task, "User", {
          message: `Clients refuse to run a task of the \`${driver}\` driver as ${quote(task.User)}.`,
          help: optIn("user.denylist", "userDenylist"),
        });
      }
      if (typeof task.KillTimeout === "number" && task.KillTimeout > longestKill) {
        report(task, "KillTimeout", {
          message: `Clients kill this task after ${options.maxKillTimeout}, not after ${formatDuration(task.KillTimeout)}.`,
          help: optIn("max_kill_timeout", "maxKillTimeout"),
        });
      }
      const { MemoryMB: memory = 0, MemoryMaxMB: most } = task.Resources;
      if (!options.memoryOversubscription && typeof most === "number" && typeof memory === "number" && most > memory) {
        report(task.Resources, "MemoryMaxMB", {
          message: "Without memory oversubscription, `memory_max` is ignored and `memory` stays the hard limit.",
          help: optIn("MemoryOversubscriptionEnabled", "memoryOversubscription"),
        });
      }
    }
    for (const { task } of tasks) {
      const config = configFor(task, "docker");
      if (config) checkDockerVolumes(task, config, context);
      for (const template of task.Templates ?? []) checkTemplate(template, context);
    }
  },
});

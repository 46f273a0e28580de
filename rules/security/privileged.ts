import { addedCapabilities } from "../../src/analysis/capabilities.js";
import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { configFlag } from "../../src/analysis/driver-config.js";
import { mountsOf } from "../../src/analysis/paths.js";
import { defineRule, known, textWithGaps, type DataMap, type RuleContext } from "../api.js";
import { demandKnown } from "./shared/undecided.js";

const DRIVERS = ["docker", "podman", "exec", "java"];
const RUNTIME_SOCKET = /\/(?:docker|podman|containerd)\.sock$|pipe[\\/]docker_engine$/;
const SOCKET = {
  message: "Through the container runtime's socket this task controls the host, even if the mount is read-only.",
  help: "Remove the mount, or put a proxy in front that allows only the calls that the task needs.",
};

/** What each capability lets a task do. */
const DANGEROUS: Readonly<Record<string, string>> = {
  ALL: "do nearly all that root on the host can",
  SYS_ADMIN: "mount file systems and escape its isolation",
  SYS_MODULE: "load code into the host's kernel",
  SYS_RAWIO: "reach the host's memory and devices directly",
  SYS_PTRACE: "read and take over other processes",
  SYS_BOOT: "replace the host's kernel",
  DAC_READ_SEARCH: "open files of the host by their handles",
  BPF: "run programs in the host's kernel",
  MAC_ADMIN: "change the host's security policy",
  MAC_OVERRIDE: "ignore the host's security policy",
};

const HOST_NAMESPACES = [
  { key: "pid_mode", shared: "processes" },
  { key: "ipc_mode", shared: "shared memory" },
];

function checkConfig(config: DataMap, report: RuleContext["report"]): void {
  if (configFlag(config, "privileged") === true) {
    report(config, "privileged", {
      message: "A privileged container has every device and capability, so whoever controls it controls the host.",
      help: "Grant only what the task needs, with `cap_add` and `devices`.",
    });
    // The rest adds nothing to that.
    return;
  }
  for (const { name, path } of addedCapabilities(config)) {
    // In a network namespace of its own, a task can only reconfigure itself.
    const power =
      name === "NET_ADMIN" && config["network_mode"] === "host" ? "reconfigure the host's network" : DANGEROUS[name];
    if (power)
      report(config, path, {
        message: `With \`${name}\` this task can ${power}.`,
        help: "Add only narrower capabilities.",
      });
  }
  for (const { key, shared } of HOST_NAMESPACES) {
    if (config[key] !== "host") continue;
    report(config, key, {
      message: `This task can reach the ${shared} of the whole host.`,
      help: `Remove \`${key}\`.`,
    });
  }
}

export default defineRule({
  id: "security/privileged",
  category: "security",
  silentUnlessLocked: true,
  level: "warning",
  summary: "Tasks are not given the means to take over their host.",
  explanation:
    "`privileged`, a capability such as `SYS_ADMIN`, the host's PID or IPC namespace, and the socket of Docker, " +
    "Podman or containerd each turn a flaw in one task into control of the node and of every other task on it.\n\n" +
    "CSI plugins need such access and are exempt. Where another task does, suppress the finding and say why.",
  examples: {
    bad: { config: 'image      = "acme/app:1.4.2"\nprivileged = true' },
    good: { config: 'image   = "acme/app:1.4.2"\ncap_add = ["net_bind_service"]' },
  },
  check(context) {
    const { job, tasks, report } = context;
    for (const each of drivenTasks(job)) demandKnown(context, each, ["privileged", "cap_add", "pid_mode", "ipc_mode"]);
    for (const { task, driver = "", config } of drivenTasks(job))
      if (config && DRIVERS.includes(driver) && !("CSIPluginConfig" in task && task.CSIPluginConfig))
        checkConfig(config, report);
    for (const { task } of tasks) {
      const config = known(task.Config);
      if (!config || task.CSIPluginConfig || configFlag(config, "privileged") === true) continue;
      for (const { source, path } of mountsOf(task)) if (RUNTIME_SOCKET.test(source)) report(config, path, SOCKET);
      for (const mount of task.VolumeMounts ?? [])
        if (RUNTIME_SOCKET.test(textWithGaps(mount.Destination ?? ""))) report(mount, "Destination", SOCKET);
    }
  },
});

import { connectTasks } from "../../src/jobspec/connect.js";
import {
  defineRule,
  codeList,
  known,
  knownItems,
  quote,
  type Action,
  type Group,
  type RuleContext,
  type SidecarTask,
  type Task,
} from "../api.js";
import { inRange, notNegative, oneOf, required, staysInAllocation, uniqueNames } from "./checks/index.js";
import { checkCsiPlugin } from "./task/csi-plugin.js";
import { checkKillTimeout, checkLogsFit } from "./task/limits.js";

const ALLOC_RESERVED_SINCE = "1.11.0";
const HOOK_REQUIRED_SINCE = "1.10.4";
const FREE_ACTION_NAMES_SINCE = "1.9.4";
const PROXY_KIND = "connect-proxy:";

export default defineRule({
  id: "valid/task",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Each task has a valid name, a driver, and logs and timeouts that fit its group.",
  explanation:
    "Also covers `lifecycle`, `dispatch_payload`, `csi_plugin`, `action` and custom Connect proxies. One task's " +
    "`max_files` times `max_file_size` must stay below `ephemeral_disk.size`, even with logs disabled.\n\nA " +
    "`sidecar_task` is checked like a task. Even an empty one brings a task's defaults, such as 100 MB of logs.",
  examples: {
    bad: { task: 'kill_timeout = "15m"' },
    good: { group: 'update {\n  progress_deadline = "20m"\n}', task: 'kill_timeout = "15m"' },
  },
  check(context) {
    for (const group of context.job.TaskGroups) {
      for (const task of group.Tasks) checkTask(context, task, group);
      for (const { overrides, logs } of connectTasks(group)) {
        checkKillTimeout(context, overrides, group);
        if (!overrides) continue;
        if (overrides.Name) checkName(context, overrides);
        notNegative(context, overrides, "ShutdownDelay");
        checkLogsFit(context, overrides.LogConfig, group, logs);
      }
    }
  },
});

function checkTask(context: RuleContext, task: Task, group: Group): void {
  const { LogConfig: logs, Lifecycle: lifecycle } = task;
  checkName(context, task);
  required(context, task, "Driver", 'Name one, such as "docker" or "exec".');
  checkKillTimeout(context, task, group);
  notNegative(context, task, "ShutdownDelay");
  const hasFiles = inRange(context, logs, "MaxFiles", 1);
  if (inRange(context, logs, "MaxFileSizeMB", 1) && hasFiles) checkLogsFit(context, logs, group);
  if (lifecycle && (lifecycle.Hook || context.version.atLeast(HOOK_REQUIRED_SINCE))) {
    oneOf(context, lifecycle, "Hook", ["prestart", "poststart", "poststop"]);
  }
  if (task.DispatchPayload) staysInAllocation(context, task.DispatchPayload, "File", "task/local");
  if (task.CSIPluginConfig) checkCsiPlugin(context, task.CSIPluginConfig);
  for (const action of task.Actions ?? []) checkAction(context, action);
  uniqueNames(context, task.Actions);
  checkCustomProxy(context, task, group);
}

function checkName({ version, report }: RuleContext, task: Pick<SidecarTask, "Name">): void {
  const name = known(task.Name);
  if (name === undefined) return;
  if (name === "") report(task, "Name", { message: "A task's name cannot be empty." });
  else if (name.includes("\0")) report(task, "Name", { message: "A task's name cannot contain a null character." });
  else if (/[/\\]/.test(name)) {
    report(task, "Name", {
      message: "A task's name is also the name of its directory, so it cannot contain `/` or `\\`.",
      help: "Use `-` instead.",
    });
  } else if (name === "alloc" && version.atLeast(ALLOC_RESERVED_SINCE)) {
    report(task, "Name", {
      message: `"alloc" is the name of the directory that tasks share, so ${version} refuses it for a task.`,
      help: "Rename the task.",
    });
  }
}

function checkAction(context: RuleContext, action: Action): void {
  const { version, report } = context;
  required(context, action, "Command");
  const name = known(action.Name);
  if (name === undefined) return;
  if (!/^[^\t\n\f\r ]{1,128}$/u.test(name) || name.includes("\0")) {
    report(action, "Name", {
      message: "An action's name must have 1 to 128 characters, with no white space or null character.",
    });
  } else if (!version.atLeast(FREE_ACTION_NAMES_SINCE) && !/^[a-zA-Z0-9-]+$/.test(name)) {
    report(action, "Name", { message: `In ${version} an action's name can have only letters, digits and \`-\`.` });
  }
}

function checkCustomProxy({ source, report }: RuleContext, task: Task, group: Group): void {
  const kind = known(task.Kind);
  if (!kind?.startsWith(PROXY_KIND) || kind === PROXY_KIND) return;
  if (task.Leader === true)
    report(task, "Leader", { message: "A Connect proxy cannot be the group's leader.", help: "Remove `leader`." });
  for (const service of task.Services ?? [])
    report(service, { message: "A Connect proxy cannot have a `service`.", help: "Move it to the group." });
  const wanted = kind.slice(PROXY_KIND.length);
  const proxied =
    group.Services?.filter(({ Connect }) => Connect?.SidecarService ?? (Connect && source.uncertainty(Connect))) ?? [];
  const names = knownItems(proxied.map(({ Name }) => Name));
  // The server interpolates these names before it compares them.
  if (names.length < proxied.length || names.some((name) => name === wanted || name.includes("${"))) return;
  report(task, "Kind", {
    message: `This group has no service ${quote(wanted)} with a \`sidecar_service\` for the task to be the proxy of.`,
    help:
      names.length > 0 ? `Name ${codeList(names)}.` : "Add `connect { sidecar_service {} }` to a service of the group.",
  });
}

import { defineRule, known, quote, type Group, type Identity, type RuleContext, type Task } from "../api.js";
import { setting } from "./checks/index.js";
import { identityHolders, isDefaultIdentity } from "./services/identities.js";
import { isSettled, servicesOf } from "./services/walk.js";

export default defineRule({
  id: "valid/warning",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "Nomad has no warnings about the job's updates and identities.",
  explanation:
    "Nomad accepts the job, but warns when:\n\n" +
    "- `max_parallel` is above `count`, so that an update replaces every allocation at once;\n" +
    "- one group has `auto_promote` and another has canaries without it, so that neither is promoted;\n" +
    "- a named identity has no `aud`, several, or no `ttl`, or is put in the environment and never renewed there;\n" +
    "- a task has a Vault identity but no `vault` block.\n\n" +
    "Nomad's other warnings come from `deprecated/setting` and `service/shutdown-delay`.",
  examples: {
    bad: { group: "count = 2\n\nupdate {\n  max_parallel = 3\n}" },
    good: { group: "count = 2\n\nupdate {\n  max_parallel = 1\n}" },
  },
  check(context) {
    const { job, tasks, version } = context;
    // Other types cannot have `update`, or more than one allocation to a group.
    if (job.Type === "service") for (const group of job.TaskGroups) checkParallelism(context, group);
    if (job.Type === "service" || job.Type === "system") checkPromotion(context);
    if (!version.atLeast("1.7.0")) return;
    for (const holder of identityHolders(context)) {
      for (const identity of holder.Identities ?? []) {
        if (known(identity.Name) && !isDefaultIdentity(identity)) checkTaskIdentity(context, identity);
      }
    }
    for (const { task } of tasks) if (task.Identities && !task.Vault) checkVaultIdentity(context, task);
    for (const group of job.TaskGroups) {
      for (const { service } of servicesOf(group)) if (service.Identity) checkIdentity(context, service.Identity);
    }
  },
});

function checkParallelism(context: RuleContext, { Update: update, Count: count }: Group): void {
  if (!update || typeof count !== "number" || count <= 1 || (known(update.MaxParallel) ?? 0) <= count) return;
  context.report(update, "MaxParallel", {
    message: `${setting(context, update, "MaxParallel")} is above the group's \`count\` (${count}), so an update replaces all its allocations at once.`,
    help: `Lower it to ${count - 1} or less to keep some running.`,
  });
}

function checkPromotion(context: RuleContext): void {
  const groups = context.job.TaskGroups;
  const promoted = groups.find(({ Update }) => Update?.AutoPromote === true)?.Update;
  if (!promoted) return;
  for (const { Update: update } of groups) {
    if (update?.AutoPromote !== false || (known(update.Canary) ?? 0) <= 0 || !isSettled(context, update)) continue;
    context.report(update, "Canary", {
      message: "These canaries have no `auto_promote`, so that of another group has no effect either.",
      related: [{ block: promoted, field: "AutoPromote", label: "the other `auto_promote`" }],
      help: "Set `auto_promote = true` in every group that has canaries.",
    });
  }
}

/** On a service's identity, no audience is an error. */
function checkTaskIdentity(context: RuleContext, identity: Identity): void {
  if (known(identity.Audience ?? [])?.length === 0) {
    const help = "Set `aud` to the service that should accept it.";
    context.report(identity, "Audience", {
      message: "With no `aud`, this token is not tied to any one recipient.",
      help,
    });
  }
  checkIdentity(context, identity);
}

function checkIdentity({ report }: RuleContext, identity: Identity): void {
  if ((known(identity.Audience)?.length ?? 0) > 1) {
    const message = "With several audiences, each recipient can replay this token to the others.";
    report(identity, "Audience", { message, help: "Use one identity for each audience." });
  }
  if (!identity.TTL) {
    report(identity, "TTL", {
      message: "With no `ttl`, this token never expires.",
      help: 'Set one, such as `ttl = "1h"`.',
    });
  }
  if (identity.Env === true && typeof (identity.ChangeMode ?? "") === "string" && identity.ChangeMode !== "restart") {
    const message = "A running task's environment cannot change, so it never sees a renewed token.";
    report(identity, "Env", { message, help: 'Set `change_mode = "restart"`, or read the token from its file.' });
  }
}

function checkVaultIdentity({ report }: RuleContext, task: Task): void {
  for (const identity of task.Identities ?? []) {
    const name = known(identity.Name);
    if (!name?.startsWith("vault_")) continue;
    const message = `The identity ${quote(name)} is for Vault, but with no \`vault\` block the task never logs in.`;
    report(identity, "Name", { message, help: "Add a `vault` block, or remove the identity." });
  }
}

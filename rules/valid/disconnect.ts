import { defineRule, isUnknown, known, type Disconnect, type Group, type RuleContext } from "../api.js";
import { allowedFor, nameOf, notNegative, oneOf, valueOf } from "./checks/index.js";

const OLD_FIELDS_IGNORED_SINCE = "1.10.0";
const RECONCILE = ["", "best_score", "longest_running", "keep_original", "keep_replacement"];
const TYPES_THAT_STOP = ["service", "batch"] as const;
const KEEP_OR_STOP = "Keep one: an allocation on a disconnected client either keeps running or stops.";

export default defineRule({
  id: "valid/disconnect",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A group's settings for disconnected clients do not contradict each other.",
  explanation:
    "An allocation on a disconnected client either keeps running (`lost_after`) or stops (`stop_on_client_after`). " +
    "Before Nomad 1.10 this also covers `max_client_disconnect`, `stop_after_client_disconnect` and " +
    "`prevent_reschedule_on_lost`, none of which can stand beside a `disconnect` block.",
  examples: {
    bad: { group: 'disconnect {\n  lost_after           = "1h"\n  stop_on_client_after = "5m"\n}' },
    good: { group: 'disconnect {\n  lost_after = "1h"\n}' },
  },
  check(context) {
    const readsOldFields = !context.version.atLeast(OLD_FIELDS_IGNORED_SINCE);
    for (const group of context.job.TaskGroups) {
      if (group.Disconnect) checkBlock(context, group.Disconnect);
      if (readsOldFields) checkOldFields(context, group);
    }
  },
});

function checkBlock(context: RuleContext, disconnect: Disconnect): void {
  oneOf(context, disconnect, "Reconcile", RECONCILE);
  const keepsRunning = notNegative(context, disconnect, "LostAfter") && known(disconnect.LostAfter);
  if (disconnect.StopOnClientAfter === undefined) return;
  if (!allowedFor(context, TYPES_THAT_STOP, disconnect, "StopOnClientAfter")) return;
  if (
    notNegative(context, disconnect, "StopOnClientAfter") &&
    keepsRunning &&
    !isUnknown(disconnect.StopOnClientAfter)
  ) {
    context.report(disconnect, "StopOnClientAfter", {
      message: "`stop_on_client_after` and `lost_after` cannot both be set.",
      help: KEEP_OR_STOP,
    });
  }
}

function checkOldFields(context: RuleContext, group: Group): void {
  const { version, source, report } = context;
  const keep = known(group.MaxClientDisconnect);
  const stop = known(group.StopAfterClientDisconnect);
  if (!notNegative(context, group, "MaxClientDisconnect") || !notNegative(context, group, "StopAfterClientDisconnect"))
    return;
  if (stop && !allowedFor(context, TYPES_THAT_STOP, group, "StopAfterClientDisconnect")) return;
  if (keep !== undefined && stop !== undefined) {
    return report(group, "StopAfterClientDisconnect", {
      message: `${version} refuses \`stop_after_client_disconnect\` together with \`max_client_disconnect\`.`,
      help: KEEP_OR_STOP,
    });
  }
  const prevents = group.PreventRescheduleOnLost === true;
  if (group.Disconnect && !source.uncertainty(group.Disconnect)) {
    // Nomad copies the old fields into the block before it looks for conflicts, so any block conflicts with them.
    const refuse = (key: keyof Group, replacement: string): void =>
      report(group, key, {
        message: `${version} refuses ${nameOf(context, group, key)} beside a \`disconnect\` block.`,
        help: `Use \`${replacement}\` in that block instead.`,
      });
    if (keep !== undefined && (keep > 0 || known(group.Disconnect.LostAfter)))
      refuse("MaxClientDisconnect", "lost_after");
    if (stop !== undefined) refuse("StopAfterClientDisconnect", "stop_on_client_after");
    if (prevents) refuse("PreventRescheduleOnLost", "replace = false");
  } else if (
    prevents &&
    keep !== undefined &&
    group.ReschedulePolicy &&
    (known(group.ReschedulePolicy.Attempts) ?? 0) > 0
  ) {
    report(group, "PreventRescheduleOnLost", {
      message: `${version} refuses \`prevent_reschedule_on_lost\` with \`max_client_disconnect\` while \`reschedule.attempts\` is ${valueOf(context, group.ReschedulePolicy, "Attempts")}.`,
      help: "Set `attempts = 0` in a `reschedule` block.",
    });
  }
}

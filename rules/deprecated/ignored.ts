import { defineRule, removeAttribute } from "../api.js";
import { datedUses, reportUse, valueOf } from "./uses/dated.js";

export default defineRule({
  id: "deprecated/ignored",
  category: "deprecated",
  evidence: "observed",
  level: "warning",
  summary: "The job relies on no setting that its Nomad version has stopped obeying.",
  explanation:
    "Nomad still parses these, and then drops them without a warning:\n\n" +
    "| Setting | Since | What happens | Replacement |\n| --- | --- | --- | --- |\n" +
    "| `vault.policies` | 1.10.0 | The task gets only the policies of its Vault role. | `vault.role` |\n" +
    "| `max_client_disconnect` | 1.10.0 | Allocations are replaced as soon as their node is lost. | `disconnect.lost_after` |\n" +
    "| `stop_after_client_disconnect` | 1.10.0 | Allocations keep running on a lost node. | `disconnect.stop_on_client_after` |\n" +
    "| `prevent_reschedule_on_lost` | 1.10.0 | Lost allocations are replaced. | `disconnect.replace = false` |\n" +
    "| `logs.enabled` | 1.5.5 | Logs are collected. | `logs.disabled` |\n\n" +
    "The fix removes `enabled = true` and `prevent_reschedule_on_lost = false`, which ask for what Nomad does anyway.",
  fix: "safe",
  examples: {
    bad: { group: 'max_client_disconnect = "1h"' },
    good: { group: 'disconnect {\n  lost_after = "1h"\n}' },
  },
  check(context) {
    for (const use of datedUses(context, "dropped")) {
      const { block, name, field } = use;
      const message = `\`${name}\` has had no effect since Nomad ${field.ignoredSince}; ${context.version} drops it without a warning.`;
      const asksForDefault = valueOf(use) === (name === "enabled");
      reportUse(
        context,
        use,
        asksForDefault ? { message, help: "Remove it.", fix: removeAttribute(block, name) } : { message },
      );
    }
  },
});

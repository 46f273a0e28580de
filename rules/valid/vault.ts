import { defineRule, isUnknown, type RuleContext, type Vault } from "../api.js";
import { oneOf, required } from "./checks/index.js";

/** From here on, the servers may give the task an identity in their place. */
const POLICIES_OPTIONAL_SINCE = "1.7.0";
const POLICIES_IGNORED_SINCE = "1.10.0";

export default defineRule({
  id: "valid/vault",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A `vault` block has a valid `change_mode`, and the policies that older versions need.",
  explanation:
    "Nomad 1.6 needs `policies`, and versions before 1.10 refuse the `root` policy. Whether the servers have Vault, " +
    "its clusters and its namespaces cannot be told from the job, and is not checked.",
  examples: {
    bad: { task: 'vault {\n  change_mode = "script"\n}' },
    good: { task: 'vault {\n  change_mode = "restart"\n}' },
  },
  needs: "vault",
  check(context) {
    for (const {
      task: { Vault: vault },
    } of context.tasks) {
      if (!vault) continue;
      oneOf(context, vault, "ChangeMode", ["", "noop", "restart", "signal"]);
      if (vault.ChangeMode === "signal")
        required(context, vault, "ChangeSignal", "Name a signal, or leave it out for SIGHUP.");
      if (!context.version.atLeast(POLICIES_IGNORED_SINCE)) checkPolicies(context, vault);
    }
  },
});

function checkPolicies(context: RuleContext, vault: Vault): void {
  const { version, report } = context;
  const policies = vault.Policies ?? [];
  if (isUnknown(policies)) return;
  if (policies.length === 0 && !version.atLeast(POLICIES_OPTIONAL_SINCE)) {
    report(vault, "Policies", {
      message: `${version} needs at least one policy in a \`vault\` block.`,
      help: `List them in \`policies\`. Workload identities replace them from Nomad ${POLICIES_OPTIONAL_SINCE} on.`,
    });
  }
  const root = policies.indexOf("root");
  if (root >= 0)
    report(vault, ["Policies", root], {
      message: `${version} refuses the \`root\` policy.`,
      help: "Use a policy that grants only what the task needs.",
    });
}

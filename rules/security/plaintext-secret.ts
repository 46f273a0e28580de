import { credentialsOf } from "../../src/analysis/secrets.js";
import { defineRule, type RuleContext } from "../api.js";

/** A value from `--var` or `NOMAD_VAR_*` is written in no file, so there is no line to change. */
function isSupplied(secret: string, { document }: RuleContext): boolean {
  for (const { origin, value } of document.source.scope.variables.values()) {
    if (!origin || "attribute" in origin || typeof value !== "string" || value === "") continue;
    if (value.includes(secret) || secret.includes(value)) return true;
  }
  return false;
}

export default defineRule({
  id: "security/plaintext-secret",
  category: "security",
  level: "warning",
  summary: "Credentials are not written into the job.",
  explanation:
    "Anyone who can read the repository, or the job through Nomad's API, can read a literal credential, and old " +
    "versions of the job keep it. Store it in a Nomad variable or in Vault, and read it with a `template`.\n\n" +
    "The rule knows well-known tokens, private keys and passwords in addresses by their shape, and other values by " +
    "a name such as `DB_PASSWORD` or `--api-key`. Paths, references, placeholders and values from `--var` are left " +
    "alone.\n\nReports mask these values whether or not this rule is on.",
  examples: {
    bad: { task: 'env {\n  DB_PASSWORD = "correct-horse-battery"\n}' },
    good: {
      task: `
        template {
          destination = "secrets/app.env"
          env         = true
          data        = <<-EOT
            DB_PASSWORD={{ with nomadVar "nomad/jobs/shop" }}{{ .password.Value | toJSON }}{{ end }}
          EOT
        }`,
    },
  },
  check(context) {
    for (const { block, path, text, start, end, what, isSure } of credentialsOf(context.job)) {
      if (!isSure || isSupplied(text.slice(start, end), context)) continue;
      context.report(block, path, {
        text: end - start < text.length ? { start, end } : undefined,
        message: `Anyone who can read this job can read ${what}.`,
        help: "Keep it in a Nomad variable or in Vault, and read it with a `template`. If it is real, replace it too.",
      });
    }
  },
});

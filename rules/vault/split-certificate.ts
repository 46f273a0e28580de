import { ANY_FIELD, type PlacedValue, type TemplateCall } from "../../src/analysis/templates/model.js";
import { templateTrace } from "../../src/analysis/templates/parsed.js";
import { defineRule, GAP, type Template } from "../api.js";

/** One request for a certificate and its key, and what the task takes from the answer. */
interface Issue {
  readonly template: Template;
  readonly call: TemplateCall;
  key?: PlacedValue;
  hasCertificate?: boolean;
}

/** Calls with one identity share an answer: `pkiCert` within a template, `secret` within a task if its arguments agree. */
function identityOf({ name, args }: TemplateCall, templateIndex: number): string | undefined {
  const [path = "", ...parameters] = args.map(({ value }) => value.text);
  if (name === "pkiCert") return `${templateIndex} ${path}`;
  return name === "secret" && path.includes("/issue/") ? [path, ...parameters.sort()].join("\n") : undefined;
}

function issuesOf(templates: readonly Template[]): Issue[] {
  const issues = new Map<string, Issue>();
  templates.forEach((template, index) => {
    const trace = templateTrace(template);
    if (!trace?.calls.some((call) => identityOf(call, index) !== undefined)) return;
    for (const use of [...trace.selections, ...trace.prints]) {
      for (const { call, fields } of use.value.from) {
        const identity = identityOf(call, index);
        if (identity === undefined) continue;
        const issue: Issue = issues.get(identity) ?? { template, call };
        const part = fields.find((field) => field !== "Data") ?? ("kind" in use ? ANY_FIELD : undefined);
        if (part === "Cert" || part === "certificate" || part === ANY_FIELD) issue.hasCertificate = true;
        const isKey = part === "Key" || part === "private_key" || part === ANY_FIELD;
        issues.set(identity, isKey && !issue.key ? { ...issue, template, key: use } : issue);
      }
    }
  });
  return [...issues.values()];
}

/** Unknown arguments may make two `secret` calls the same. */
const isDistinct = ({ call }: Issue): boolean =>
  call.name === "pkiCert" || call.args.every(({ value }) => !value.text.includes(GAP));

export default defineRule({
  id: "vault/split-certificate",
  category: "broken",
  evidence: "observed",
  level: "warning",
  summary: "A certificate and its private key come from the same request to Vault.",
  explanation:
    "`pkiCert` asks Vault for a new pair for each destination file. If one template prints the certificate and " +
    "another the key, they do not match, and TLS fails. The same happens with `secret` when the two calls differ in " +
    "any argument.\n\n" +
    "Print both into one file, or use `secret` with the same arguments in both templates.",
  examples: {
    bad: {
      task: `
        vault {}

        template {
          destination = "secrets/cert.pem"

          data = <<-EOT
            {{ with pkiCert "pki/issue/shop" "common_name=shop.example.com" }}
            {{ .Cert }}
            {{ end }}
          EOT
        }

        template {
          destination = "secrets/key.pem"

          data = <<-EOT
            {{ with pkiCert "pki/issue/shop" "common_name=shop.example.com" }}
            {{ .Key }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        vault {}

        template {
          destination = "secrets/bundle.pem"

          data = <<-EOT
            {{ with pkiCert "pki/issue/shop" "common_name=shop.example.com" }}
            {{ .Cert }}{{ .Key }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "vault",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      if (!task.Vault || !task.Templates) continue;
      const issues = issuesOf(task.Templates).filter(isDistinct);
      const certificate = issues.find(({ key, hasCertificate }) => hasCertificate && !key);
      if (!certificate) continue;
      for (const { template, call, key, hasCertificate } of issues) {
        if (!key || hasCertificate) continue;
        report(template, "EmbeddedTmpl", {
          message: "Vault issues this key separately from the task's certificate, so the two do not match.",
          related: [{ block: certificate.template, label: "the certificate's template" }],
          help: "Print both in one template, or use `secret` with the same arguments for both.",
          text: call,
        });
      }
    }
  },
});

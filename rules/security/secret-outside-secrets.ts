import { destinationPath } from "../../src/analysis/paths.js";
import { templateTrace } from "../../src/analysis/templates/parsed.js";
import { isSecret } from "../../src/analysis/templates/values.js";
import { defineRule, GAP, textWithGaps, type Maybe } from "../api.js";

/** The file API refuses every path that starts like a task's `secrets` or `private` folder, in any case. */
function isReadable(destination: Maybe<string>): boolean {
  const path = destinationPath(textWithGaps(destination).replaceAll("\\", "/"));
  if (path === undefined || path.startsWith(GAP)) return false;
  return !/^(?:\.\.\/(?!alloc\/)[^/]+\/)?(?:secrets|private)/i.test(path);
}

export default defineRule({
  id: "security/secret-outside-secrets",
  category: "security",
  level: "warning",
  summary: "Secrets are rendered into the task's `secrets` folder.",
  explanation:
    "Nomad withholds a task's `secrets` folder from `nomad alloc fs` and the web UI, and keeps it in memory where it " +
    "can. A file anywhere else, even in `local/secrets`, can be read by anyone who has `read-fs` in the namespace. That " +
    "includes the file behind a template with `env = true`.\n\n" +
    "The rule reports values from Vault, but for certificates and settings such as a host or a user name. It reports " +
    "an item of a Nomad variable only when its name says that it is a password, a token or a key.",
  examples: {
    bad: {
      task: `
        vault {}

        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ with secret "kv/data/shop" }}
            password = {{ .Data.data.password }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        vault {}

        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with secret "kv/data/shop" }}
            password = {{ .Data.data.password }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        if (!template.DestPath || !templateTrace(template)?.prints.some(({ value }) => value.from.some(isSecret)))
          continue;
        if (!isReadable(template.DestPath)) continue;
        report(template, "DestPath", {
          message: "This file will hold a secret, and anyone who may browse the allocation's files can read it.",
          help: "Render it under `secrets/`.",
        });
      }
    }
  },
});

import { ANY_FIELD, type DataPath } from "../../src/analysis/templates/model.js";
import { templateTrace } from "../../src/analysis/templates/parsed.js";
import { defineRule } from "../api.js";

/** `data` follows the mount, which is one segment, or two that end in a name such as `kv`. */
const VERSION_2_PATH = /^\/?[^/]+\/(?:(?:kv[^/]*|secrets?)\/)?data\//;

/** The field under `.Data` of a KV v2 secret, if it is neither of the two that are there. */
function strayField({ call, fields: [top, field] }: DataPath): string | undefined {
  if (call.name !== "secret" || top !== "Data" || field === "data" || field === "metadata") return undefined;
  // More arguments make the call a write, which has another answer.
  const [path, more] = call.args;
  return path && !more && VERSION_2_PATH.test(path.value.text) ? field : undefined;
}

export default defineRule({
  id: "vault/kv2-data",
  category: "broken",
  evidence: "source",
  level: "warning",
  summary: "Values of a KV version 2 secret are read from `.Data.data`.",
  explanation:
    "Version 2 of Vault's KV engine puts a secret's values under `.Data.data`, beside `.Data.metadata`. The form for " +
    "version 1, `.Data.password`, renders as `<no value>`, and the task starts with that as its password.\n\n" +
    "The rule takes a path for version 2 when `data` follows the name of the mount.",
  examples: {
    bad: {
      task: `
        vault {}

        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with secret "kv/data/shop" }}
            password = {{ .Data.password }}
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
        const trace = templateTrace(template);
        if (!trace?.calls.some(({ name }) => name === "secret")) continue;
        const reported = new Set<string>();
        for (const selection of trace.selections) {
          const { data } = selection.value;
          const field = data && strayField(data);
          if (!field || field === ANY_FIELD || reported.has(`${data.call.start} ${field}`)) continue;
          reported.add(`${data.call.start} ${field}`);
          report(template, "EmbeddedTmpl", {
            message: `A KV version 2 secret has no \`${field}\` directly under \`.Data\`, so this finds no value.`,
            help: "Read it from `.Data.data`.",
            text: selection,
          });
        }
        for (const print of trace.prints) {
          if (!print.value.from.some((data) => data.fields.length === 2 && strayField(data) === ANY_FIELD)) continue;
          report(template, "EmbeddedTmpl", {
            message:
              "`.Data` of a KV version 2 secret holds only the maps `data` and `metadata`, so this prints no single value.",
            help: "Read the values from `.Data.data`.",
            text: print,
          });
        }
      }
    }
  },
});

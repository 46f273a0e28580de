import { ANY_FIELD, type DataPath } from "../../src/analysis/templates/model.js";
import { templateTrace } from "../../src/analysis/templates/parsed.js";
import { readsVersion2 } from "../../src/analysis/templates/reads.js";
import { defineRule } from "../api.js";

/** The field under `.Data` of a KV v2 secret, if it is neither of the two that are there. */
function strayField({ call, fields: [top, field] }: DataPath): string | undefined {
  return top === "Data" && field !== "data" && field !== "metadata" && readsVersion2(call) ? field : undefined;
}

export default defineRule({
  id: "vault/kv2-data",
  category: "broken",
  evidence: "observed",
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

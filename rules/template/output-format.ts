import { envProblems } from "../../src/analysis/templates/env-problems.js";
import { formatOf } from "../../src/analysis/templates/formats.js";
import { outputFlaw } from "../../src/analysis/templates/output-flaws.js";
import { defineRule } from "../api.js";

const WHEN: Readonly<Record<number, string>> = {
  0: "When a list that it fetches is empty, the",
  1: "With one item in each loop, the",
  3: "With several items in a loop, the",
};

export default defineRule({
  id: "template/output-format",
  category: "broken",
  level: "warning",
  evidence: "observed",
  summary: "What a template writes to a JSON, YAML, TOML or env file is of that format.",
  explanation:
    "The linter renders a template with none, one and several items in each loop, and parses the result. A comma after " +
    "the last item, a line that a `{{-` has joined to the one before, or a table that each turn repeats stops the " +
    "program that reads the file.\n\n" +
    "The format is that of `env = true`, or of a destination that ends in `.json`, `.yaml`, `.yml` or `.toml`. The " +
    "rule is silent on JSON with comments, where fetched text could mend the mistake, and where it depends on how " +
    "several conditions fall.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.json"

          data = <<-EOT
            {"backends": [
            {{ range nomadService "stock" }}
              "{{ .Address }}:{{ .Port }}",
            {{ end }}
            ]}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.json"

          data = <<-EOT
            {"backends": [
            {{ range $i, $each := nomadService "stock" }}
              {{ if $i }},{{ end }}"{{ .Address }}:{{ .Port }}"
            {{ end }}
            ]}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        const format = formatOf(template);
        const flaw = format && outputFlaw(template, format);
        // That is for `template/env-format`.
        if (!flaw || envProblems(template).length > 0) continue;
        report(template, "EmbeddedTmpl", {
          message: `${WHEN[flaw.items ?? -1] ?? "The"} output is not ${format.name}: ${flaw.reason}.`,
          help: "`nomad-lint render --template` shows the output.",
          text: flaw,
        });
      }
    }
  },
});

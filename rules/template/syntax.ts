import { FOREIGN_BRACES, unavailableIn } from "../../src/analysis/templates/availability.js";
import { parsedTemplate } from "../../src/analysis/templates/parsed.js";
import { defineRule } from "../api.js";

const CURES = {
  "undefined-variable": `Declare it with \`:=\`. ${FOREIGN_BRACES}`,
  "dash-in-field": 'Read such a key with `index`, as in `index .Data.data "login-name"`.',
  unclosed: undefined,
};

export default defineRule({
  id: "template/syntax",
  category: "broken",
  evidence: "observed",
  level: "error",
  obscures: true,
  summary: "A template's text is a valid Go template that calls only functions that exist.",
  explanation:
    "Nomad accepts any `data`, and parses it only on the client, where a mistake fails the task. A function that does " +
    "not exist is such a mistake, even in a branch that never runs. Sprig's functions need the prefix `sprig_`, and " +
    "Nomad 1.10.2 removed those that read the clock, the host or a source of randomness.\n\n" +
    "Braces that are meant for another program, such as Prometheus, are evaluated by Nomad too. Give such a template " +
    "other `left_delimiter` and `right_delimiter`.\n\n" +
    "A template given by `source` is not checked, nor is one whose text is partly unknown. Supply its variables to have it checked.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            level = {{ env "LEVEL" | default "info" }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            level = {{ env "LEVEL" | sprig_default "info" }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, version, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        // An unknown part may open a comment or a string, or be a hole that another tool fills in with the braces around it.
        const parsed = typeof template.EmbeddedTmpl === "string" && parsedTemplate(template);
        if (!parsed) continue;
        if (!parsed.ok) {
          const { error } = parsed;
          report(template, "EmbeddedTmpl", {
            message: `The template cannot be parsed, so the task fails before it starts. ${error.message}`,
            help: error.cause && CURES[error.cause],
            text: error,
          });
          continue;
        }
        for (const { message, help, ...text } of unavailableIn(parsed, version))
          report(template, "EmbeddedTmpl", { message, help, text });
      }
    }
  },
});

import { parsedTemplate } from "../../src/analysis/templates/parsed.js";
import type { NomadVersion } from "../../src/jobspec/version.js";
import { ELSE_WITH_SINCE, functionAvailability, functionNames } from "../../src/template/index.js";
import { defineRule, didYouMean, type Details } from "../api.js";

const FOREIGN_BRACES = "If this text is meant for another program, set other `left_delimiter` and `right_delimiter`.";
const CURES = {
  "undefined-variable": `Declare it with \`:=\`. ${FOREIGN_BRACES}`,
  "dash-in-field": 'Read such a key with `index`, as in `index .Data.data "login-name"`.',
  unclosed: undefined,
};

function missingFunction(name: string, version: NomadVersion): Details | undefined {
  const availability = functionAvailability(name);
  if (!availability) {
    const prefixed = functionAvailability(`sprig_${name}`);
    return {
      message: `Templates have no function \`${name}\`, so the task fails before it starts.`,
      help:
        prefixed && !prefixed.removedIn
          ? `Sprig's functions need a prefix: write \`sprig_${name}\`.`
          : (didYouMean(name, functionNames()) ??
            `${FOREIGN_BRACES} If Jinja fills it in, pass \`--templated jinja\`.`),
    };
  }
  const { since, removedIn } = availability;
  const isTooOld = since !== undefined && !version.atLeast(since);
  if (!isTooOld && !(removedIn && version.atLeast(removedIn))) return undefined;
  return {
    message: `Templates have no function \`${name}\` in ${version}, so the task fails before it starts.`,
    help: isTooOld ? `It came with Nomad ${since}.` : `Nomad ${removedIn} removed it.`,
  };
}

export default defineRule({
  id: "template/syntax",
  category: "broken",
  evidence: "source",
  level: "error",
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
        for (const call of parsed.calls) {
          const details = missingFunction(call.name, version);
          if (details) report(template, "EmbeddedTmpl", { ...details, text: call });
        }
        if (parsed.elseWith && !version.atLeast(ELSE_WITH_SINCE)) {
          report(template, "EmbeddedTmpl", {
            message: `${version} cannot parse \`else with\`, so the task fails before it starts.`,
            help: `Put a \`with\` inside a plain \`else\`, or use Nomad ${ELSE_WITH_SINCE} or later.`,
            text: parsed.elseWith,
          });
        }
      }
    }
  },
});

import { parsedTemplate } from "../../src/analysis/templates/parsed.js";
import type { NomadVersion } from "../../src/jobspec/version.js";
import {
  ELSE_WITH_SINCE,
  parseGoTemplate,
  functionAvailability,
  functionNames,
  type TemplateError,
} from "../../src/syntax/go-template/index.js";
import { defineRule, didYouMean, GAP, known, textWithGaps, type Details, type Template } from "../api.js";

const FOREIGN_BRACES = "If this text is meant for another program, set other `left_delimiter` and `right_delimiter`.";
const CURES = {
  "undefined-variable": `Declare it with \`:=\`. ${FOREIGN_BRACES}`,
  "dash-in-field": 'Read such a key with `index`, as in `index .Data.data "login-name"`.',
  unclosed: undefined,
};

/** Whether the text before the first unknown part already has this error, so that no value can cure it. */
function isCertain(template: Template, error: TemplateError): boolean {
  const text = textWithGaps(template.EmbeddedTmpl ?? "");
  const gap = text.indexOf(GAP);
  if (gap < 0) return true;
  if (error.end >= gap || error.cause === "unclosed") return false;
  const head = parseGoTemplate(text.slice(0, gap), {
    left: known(template.LeftDelim),
    right: known(template.RightDelim),
  });
  return !head.ok && head.error.start === error.start && head.error.message === error.message;
}

function missingFunction(name: string, version: NomadVersion): Details | undefined {
  const availability = functionAvailability(name);
  if (!availability) {
    const prefixed = functionAvailability(`sprig_${name}`);
    return {
      message: `Templates have no function \`${name}\`, so the task fails before it starts.`,
      help:
        prefixed && !prefixed.removedIn
          ? `Sprig's functions need a prefix: write \`sprig_${name}\`.`
          : (didYouMean(name, functionNames()) ?? FOREIGN_BRACES),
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
  level: "error",
  summary: "A template's text is a valid Go template that calls only functions that exist.",
  explanation:
    "Nomad accepts any `data`, and parses it only on the client, where a mistake fails the task. A function that does " +
    "not exist is such a mistake, even in a branch that never runs. Sprig's functions need the prefix `sprig_`, and " +
    "Nomad 1.10.2 removed those that read the clock, the host or a source of randomness.\n\n" +
    "Braces that are meant for another program, such as Prometheus, are evaluated by Nomad too. Give such a template " +
    "other `left_delimiter` and `right_delimiter`.\n\n" +
    "A template given by `source` is not checked, nor is a mistake that an unknown value could cure.",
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
  check({ tasks, version, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        const parsed = parsedTemplate(template);
        if (!parsed) continue;
        if (!parsed.ok) {
          const { error } = parsed;
          if (!isCertain(template, error)) continue;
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

import { isInComment } from "../../src/analysis/comments.js";
import { forgottenPrefixes } from "../../src/analysis/environment/free-names.js";
import { envOutput } from "../../src/analysis/templates/env-output.js";
import { spanInTemplate } from "../../src/analysis/templates/lines.js";
import { templateTrace } from "../../src/analysis/templates/parsed.js";
import { templateCalls } from "../../src/analysis/templates/reads.js";
import { NO_VALUE } from "../../src/analysis/templates/values.js";
import { defineRule, known, textWithGaps, type RuleContext, type Task, type Template } from "../api.js";

const REFERENCE = /\$(?:\{([A-Za-z_][\w.-]*)(?::?[-=?][^${}]*)?\}|([A-Z][A-Z\d]*_\w+|PATH\b|HOME\b))/g;
/** Grafana and Spring expand references in the settings that they take from the environment. */
const EXPANDED_BY_PROGRAM = /^(?:GF|SPRING)_/;
const NOMAD_NAME = /^(?:NOMAD_|(?:attr|meta|node)\.)/;

/** Programs have placeholders of their own, as in a log pattern. */
function isPlaceholder(name: string, key: string): boolean {
  if (/^[A-Z][A-Z\d_]+$/.test(name)) return false;
  return name.includes(".") || /FORMAT|PATTERN|TEMPLATE|LAYOUT|FILTER|QUERY/.test(key.toUpperCase());
}

function isDefined(name: string, task: Task, template: Template): boolean {
  if (NOMAD_NAME.test(name) || name === "PATH" || name === "HOME") return true;
  return known(task.Env)?.[name] !== undefined || envOutput(template).keys.has(name);
}

function checkValues(task: Task, template: Template, { document, report }: RuleContext): void {
  const { lines, keys } = envOutput(template);
  for (const line of lines) {
    if (!line.entry || !line.text.includes("$") || EXPANDED_BY_PROGRAM.test(line.entry.key)) continue;
    const { start, end } = line.entry.valueSpan;
    for (const { 0: written, 1: braced, 2: bare = "", index } of line.text.slice(start, end).matchAll(REFERENCE)) {
      const name = braced ?? bare;
      // Without braces, the `$` may be part of a password.
      if ((!braced || isPlaceholder(name, line.entry.key)) && !isDefined(name, task, template)) continue;
      // That is for `hcl/missing-var-prefix`.
      if (braced && forgottenPrefixes(document).some(({ meant }) => meant.endsWith(`.${braced}`))) continue;
      report(template, "EmbeddedTmpl", {
        message: `Nothing expands \`${name}\` in an env file, so the task gets the reference as literal text.`,
        help:
          keys.has(name) && name !== line.entry.key
            ? "The lines of an env file cannot refer to each other. Keep the value in a template variable, and print it in both."
            : `Write \`{{ env "${name}" }}\`.`,
        text: spanInTemplate(line, { start: start + index, end: start + index + written.length }),
      });
      break;
    }
  }
}

function checkArguments(template: Template, { report }: RuleContext): void {
  for (const { name, source, args } of templateCalls(template)) {
    // Such a path of a Nomad variable is for `variables/invalid-path`.
    if (!source || source === "nomad-variable") continue;
    for (const argument of name === "keyOrDefault" ? args.slice(0, 1) : args) {
      const variable = /\$\{([\w.-]+)\}/.exec(argument.value.text)?.[1];
      if (!variable || !NOMAD_NAME.test(variable)) continue;
      report(template, "EmbeddedTmpl", {
        message: `Nothing expands \`${variable}\` in a template, so \`${name}\` gets the reference as literal text.`,
        help: `Build the argument with \`printf\` and \`(env "${variable}")\`.`,
        text: argument,
      });
    }
  }
}

function checkFields(template: Template, { report }: RuleContext): void {
  const text = template.EmbeddedTmpl;
  if (typeof text !== "string") return;
  const print = templateTrace(template)?.prints.find(
    ({ value, start }) => value === NO_VALUE && !isInComment(text, start),
  );
  if (!print) return;
  report(template, "EmbeddedTmpl", {
    message: "Outside `with` and `range` a template has no data, so this prints `<no value>`.",
    help: "If these braces are meant for another program, set other `left_delimiter` and `right_delimiter`.",
    text: print,
  });
}

export default defineRule({
  id: "template/unexpanded-variable",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "Templates read run-time variables with `env`, since nothing expands `${NAME}` in them.",
  explanation:
    "Nomad fills in run-time variables in a template's `source` and `destination`, but not in its text, and it reads " +
    "an env file without expanding anything. The task gets the dollar sign and the name.\n\n" +
    "The rule reports such references in the values of a template with `env = true`, and in the path or name given to " +
    "a function such as `key` or `secret`. It leaves other files alone, since the program that reads them may expand them, " +
    "as Grafana and Spring do with their `GF_` and `SPRING_` variables.\n\n" +
    "In any template it also reports a field such as `{{ .Name }}` outside `with` and `range`. Nomad prints `<no value>` " +
    "for it, so the program that it was meant for never sees it.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.env"
          env         = true

          data = <<-EOT
            CACHE_DIR=\${NOMAD_ALLOC_DIR}/cache
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.env"
          env         = true

          data = <<-EOT
            CACHE_DIR={{ env "NOMAD_ALLOC_DIR" }}/cache
          EOT
        }`,
    },
  },
  needs: "template",
  check(context) {
    for (const { task } of context.tasks) {
      for (const template of task.Templates ?? []) {
        checkFields(template, context);
        if (!textWithGaps(template.EmbeddedTmpl ?? "").includes("$")) continue;
        checkValues(task, template, context);
        checkArguments(template, context);
      }
    }
  },
});

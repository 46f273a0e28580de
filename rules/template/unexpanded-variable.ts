import { isInComment } from "../../src/analysis/comments.js";
import { forgottenPrefixes } from "../../src/analysis/environment/free-names.js";
import { envOutput } from "../../src/analysis/templates/env-output.js";
import { templateFailures } from "../../src/analysis/templates/failures.js";
import { spanInTemplate } from "../../src/analysis/templates/lines.js";
import { runnableTemplate, templateTrace } from "../../src/analysis/templates/parsed.js";
import { templateCalls } from "../../src/analysis/templates/reads.js";
import { NOMAD_NAME, printOfNoData, queryOf, runtimeReferenceIn } from "../../src/analysis/templates/references.js";
import type { Span } from "../../src/support/source-file.js";
import { defineRule, known, textWithGaps, type RuleContext, type Task, type Template } from "../api.js";

const REFERENCE = /\$(?:\{([A-Za-z_][\w.-]*)(?::?[-=?][^${}]*)?\}|([A-Z][A-Z\d]*_\w+|PATH\b|HOME\b))/g;
/** Grafana and Spring expand references in the settings that they take from the environment. */
const EXPANDED_BY_PROGRAM = /^(?:GF|SPRING)_/;
const OPENS_BLOCK = /\b(?:range|with)\s+(?:\$[\w$, ]*:=\s*)?$/;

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

/** A variable of the template, or a whole action, inside the text of a query. */
function templateReferenceIn(query: string, template: Template): string | undefined {
  const text = textWithGaps(template.EmbeddedTmpl ?? "");
  const name = /\$\{?(\w+)/.exec(query)?.[1];
  if (name && new RegExp(`\\$${name}(?:\\s*,\\s*\\$\\w+)?\\s*:=`).test(text)) return `$${name}`;
  const left = textWithGaps(template.LeftDelim) || "{{";
  return query.includes(left) ? left : undefined;
}

function checkArguments(template: Template, { version, report }: RuleContext): void {
  for (const call of templateCalls(template)) {
    // Such a path of a Nomad variable is for `variables/invalid-path`.
    if (call.source === "nomad-variable") continue;
    for (const argument of queryOf(call)) {
      const variable = runtimeReferenceIn(argument.value.text);
      if (variable) {
        report(template, "EmbeddedTmpl", {
          message: `Nothing expands \`${variable}\` in a template, so \`${call.name}\` gets the reference as literal text.`,
          help: `Build the argument with \`printf\` and \`(env "${variable}")\`.`,
          text: argument,
        });
        continue;
      }
      // What follows the path of a write is data for Vault, which has templates of its own.
      const reference = argument === call.args[0] && templateReferenceIn(argument.value.text, template);
      if (!reference || templateFailures(template, version).some((failure) => failure.call === call)) continue;
      report(template, "EmbeddedTmpl", {
        message: `Nothing expands \`${reference}\` inside a string, so \`${call.name}\` looks for a name that holds it as literal text.`,
        help: "Build the argument with `printf`.",
        text: argument,
      });
    }
  }
}

function checkFields(template: Template, { version, report }: RuleContext): void {
  const text = template.EmbeddedTmpl;
  const trace = templateTrace(template);
  if (typeof text !== "string" || !trace?.misses.length) return;
  const print = trace.prints.find((each) => printOfNoData(each, trace, text) && !isInComment(text, each.start));
  const skipsBlock = ({ start }: Span): boolean =>
    OPENS_BLOCK.test(text.slice(Math.max(start - 80, 0), start)) && !isInComment(text, start);
  const place = print ?? trace.misses.find(skipsBlock);
  if (!place || (!print && (!runnableTemplate(template) || templateFailures(template, version).length > 0))) return;
  report(template, "EmbeddedTmpl", {
    message: `Outside \`with\` and \`range\` a template has no data, so this ${print ? "prints `<no value>`" : "block never runs"}.`,
    help: "If these braces are meant for another program, set other `left_delimiter` and `right_delimiter`.",
    text: place,
  });
}

export default defineRule({
  id: "template/unexpanded-variable",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Templates read run-time variables with `env`, since nothing expands `${NAME}` in them.",
  explanation:
    "Nomad fills in run-time variables in a template's `source` and `destination`, but not in its text, and it reads " +
    "an env file without expanding anything. The task gets the dollar sign and the name.\n\n" +
    "The rule reports such references in the values of a template with `env = true`, and in the path or name given to " +
    "a function such as `key` or `secret`. It leaves other files alone, since the program that reads them may expand them, " +
    "as Grafana and Spring do with their `GF_` and `SPRING_` variables.\n\n" +
    'Nor is anything expanded inside a string of the template: `key "shop/$dc/limit"` waits for ever for a key with a ' +
    "`$` in its name.\n\n" +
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
        checkArguments(template, context);
        if (textWithGaps(template.EmbeddedTmpl ?? "").includes("$")) checkValues(task, template, context);
      }
    }
  },
});

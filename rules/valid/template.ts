import { defineRule, known, quote, type RuleContext, type Template } from "../api.js";
import { blame, forEachRepeat, notNegative, oneOf, required, setting, staysInAllocation } from "./checks/index.js";

const CHANGE_MODES = ["noop", "restart", "signal", "script"];
const OCTAL_MODE = /^0*[0-7]{0,4}$/;

export default defineRule({
  id: "valid/template",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Each template has content, a destination of its own, and what its `change_mode` needs.",
  explanation:
    "Also covers `perms`, `splay` and `wait`. The server does not read the template's text, so neither does this " +
    "rule.",
  examples: {
    bad: {
      task: 'template {\n  data        = "PORT=8080"\n  destination = "local/app.env"\n  env         = true\n  change_mode = "signal"\n}',
    },
    good: {
      task: 'template {\n  data        = "PORT=8080"\n  destination = "local/app.env"\n  env         = true\n  change_mode = "restart"\n}',
    },
  },
  needs: "template",
  check(context) {
    const { report } = context;
    for (const { task } of context.tasks) {
      if (!task.Templates) continue;
      for (const template of task.Templates) checkTemplate(context, template);
      forEachRepeat(
        task.Templates,
        ({ DestPath }) => DestPath || undefined,
        (template, first, path) =>
          report(template, "DestPath", {
            message: `Another template already writes ${quote(path)}.`,
            related: [{ block: first, label: "the other template" }],
            help: "Merge the two, or give each its own `destination`.",
          }),
      );
    }
  },
});

function checkTemplate(context: RuleContext, template: Template): void {
  const { report } = context;
  if (!template.EmbeddedTmpl && !template.SourcePath) {
    report(template, blame(context, template, "EmbeddedTmpl", "SourcePath"), {
      message: "This template has no content.",
      help: "Give `data` that is not empty, or a `source` file.",
    });
  }
  required(context, template, "DestPath", 'Give the file to write, such as "local/app.conf".');
  staysInAllocation(context, template, "DestPath", "task");
  checkChangeMode(context, template);
  notNegative(context, template, "Splay");
  if (!OCTAL_MODE.test(known(template.Perms) ?? "")) {
    report(template, "Perms", {
      message: `${setting(context, template, "Perms")} is not a file mode.`,
      help: 'Give up to four octal digits, such as "0644".',
    });
  }
  const { Wait: wait } = template;
  if (wait && (known(wait.Min) ?? -Infinity) > (known(wait.Max) ?? Infinity)) {
    report(wait, "Min", {
      message: `${setting(context, wait, "Min")} cannot be longer than ${setting(context, wait, "Max")}.`,
    });
  }
}

function checkChangeMode(context: RuleContext, template: Template): void {
  const { report } = context;
  const { ChangeMode: mode, ChangeScript: script } = template;
  oneOf(context, template, "ChangeMode", CHANGE_MODES);
  if (mode === "signal" && template.Envvars === true) {
    report(template, "ChangeMode", {
      message: "A signal cannot change the environment of a running task, so Nomad refuses it with `env = true`.",
      help: 'Use `change_mode = "restart"`.',
    });
  } else if (mode === "signal")
    required(context, template, "ChangeSignal", "Name a signal, or leave it out for SIGHUP.");
  else if (mode === "script" && script) required(context, script, "Command");
  else if (mode === "script") {
    report(template, "ChangeMode", {
      message: '`change_mode = "script"` has no script to run.',
      help: "Add a `change_script` block with a `command`.",
    });
  }
}

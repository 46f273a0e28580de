import { envOutput } from "../../src/analysis/templates/env-output.js";
import { envProblems } from "../../src/analysis/templates/env-problems.js";
import { SLASH_IN_ENV_KEY_SINCE, type EnvProblemCause } from "../../src/syntax/env-file.js";
import { defineRule } from "../api.js";

const CURES: Record<EnvProblemCause, string> = {
  "no-equals": "Keep each value on one line. If this file is not for the environment, remove `env = true`.",
  key: "Rename it, or set it in the task's `env` block, which takes any name.",
  "control-character": "Remove it, or write it as an escape such as `\\t` inside double quotes.",
  "open-quote": "Keep the value on one line, and put it in double quotes if it holds an apostrophe.",
  escape: "Double the backslash, or use single quotes.",
  "long-line": "Render the value to a file of its own.",
};

export default defineRule({
  id: "template/env-format",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "A template with `env = true` prints only lines that an env file can hold.",
  explanation:
    "Nomad reads the output of such a template line by line, and fails the task at the first line that is not blank, " +
    "a `#` comment or `NAME=value`. A name holds letters, digits, `_`, `.` and, since Nomad 1.9.0, `/`; it cannot " +
    "hold a dash. Quotes must close on their line, and a value cannot hold a tab.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.env"
          env         = true

          data = <<-EOT
            LOG-LEVEL=info
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.env"
          env         = true

          data = <<-EOT
            LOG_LEVEL=info
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, version, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        if (template.Envvars !== true) continue;
        for (const problem of envProblems(template)) {
          report(template, "EmbeddedTmpl", {
            message: `Nomad cannot read this line as an environment variable, so the task fails. ${problem.message}`,
            help: CURES[problem.cause],
            text: problem,
          });
          // The lines that follow are the rest of the same value, or of a file in another format.
          if (problem.cause === "open-quote" || problem.cause === "no-equals") break;
        }
        if (version.atLeast(SLASH_IN_ENV_KEY_SINCE)) continue;
        for (const [key, text] of envOutput(template).keys) {
          if (!key.includes("/")) continue;
          const message = `${version} does not allow \`/\` in the name of an environment variable, so the task fails.`;
          report(template, "EmbeddedTmpl", { message, help: CURES.key, text });
        }
      }
    }
  },
});

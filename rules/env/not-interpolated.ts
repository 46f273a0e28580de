import { defineRule, textWithGaps, type Maybe } from "../api.js";

const template = (command: string): string => `
  template {
    destination = "local/app.conf"
    data        = "limit = {{ key \\"shop/limit\\" }}"
    change_mode = "script"

    change_script {
      command = "${command}"
    }
  }`;

const AT_SUBMISSION = "Write the value out, or take it from an input variable.";
const SCRIPT = 'Write the path out, or let a shell expand it: `command = "/bin/sh"`, with `args = ["-c", "…"]`.';

export default defineRule({
  id: "env/not-interpolated",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "Run-time variables stand only in settings where Nomad fills them in.",
  explanation:
    "The client replaces `${NOMAD_…}` and node values in `config`, `env`, services and a few other places. It takes " +
    "a task's `user`, the `role` of `vault`, and the `command` of a `change_script` or an `action` as they are written.",
  examples: { bad: { task: template("${NOMAD_TASK_DIR}/reload.sh") }, good: { task: template("/local/reload.sh") } },
  check({ tasks, report }) {
    const inspect = <Key extends string>(
      block: Partial<Record<Key, Maybe<string>>> | undefined,
      key: Key,
      sought: string,
      help: string,
    ): void => {
      const value: Maybe<string> | undefined = block?.[key];
      if (!block || !value) return;
      const match = [...textWithGaps(value).matchAll(/\$\{([\w.-]+)\}/g)].find(([, name = ""]) => isRuntimeName(name));
      if (!match) return;
      report(block, key, {
        message: `Nomad does not fill in \`${match[0]}\` here, and looks for ${sought} of that very name.`,
        help,
        text: { start: match.index, end: match.index + match[0].length },
      });
    };
    for (const { task } of tasks) {
      inspect(task, "User", "a user", AT_SUBMISSION);
      inspect(task.Vault, "Role", "a Vault role", AT_SUBMISSION);
      for (const action of task.Actions ?? []) inspect(action, "Command", "a program", SCRIPT);
      for (const { ChangeMode, ChangeScript } of task.Templates ?? [])
        if (ChangeMode === "script") inspect(ChangeScript, "Command", "a program", SCRIPT);
    }
  },
});

/** Any other name may be for a tool that renders the job first. */
function isRuntimeName(name: string): boolean {
  return /^(?:NOMAD_(?!VAR_)|meta\.|attr\.|node\.)/.test(name);
}

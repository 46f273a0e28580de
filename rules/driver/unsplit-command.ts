import { commandLinesOf, type CommandLine } from "../../src/analysis/commands.js";
import { imageOf } from "../../src/analysis/images.js";
import { destinationPath, fileSeenAt } from "../../src/analysis/paths.js";
import { defineRule, textWithGaps, type Details, type Task } from "../api.js";
import { splittingMistakes, type Mistake } from "./splitting/mistakes.js";

const SUSPECT = /[\s&|;<>]/;
/** Their servers read all arguments as one configuration text. */
const RESPLITTING_IMAGE = /\/(?:redis|valkey|keydb)$/;

/** No message quotes an argument, since it may hold a password. */
function describe({ kind, word }: Mistake): Details {
  if (kind === "operator") {
    return {
      message: `No shell runs this command, so \`${word.text}\` reaches the program as an ordinary argument.`,
      help: 'Run `/bin/sh` with the arguments `"-c"` and the whole line as one string.',
    };
  }
  return kind === "command"
    ? {
        message: "Nomad does not split a command at spaces, so all of this is taken for the name of one program.",
        help: "Leave only the program here, and make each argument an element of `args`.",
      }
    : {
        message: "Nomad does not split an argument at spaces, so the program gets all of this as one.",
        help: "Make each flag and each value an element of its own.",
      };
}

/** Whether the program is known to split its arguments itself. */
function splitsItself(task: Task, { words, isMain, startsWithProgram }: CommandLine): boolean {
  const [first] = words;
  if (isMain && first?.text.startsWith("-") && RESPLITTING_IMAGE.test(imageOf(task)?.namePrefix ?? "")) return true;
  const file = first && startsWithProgram ? fileSeenAt(task, first.text) : undefined;
  const script = file && task.Templates?.find(({ DestPath }) => destinationPath(DestPath) === file)?.EmbeddedTmpl;
  return !!script && /\beval\b|\$\*|[^"]\$@/.test(textWithGaps(script));
}

export default defineRule({
  id: "driver/unsplit-command",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Commands and arguments are written as the program will get them, one to an element.",
  explanation:
    "No shell stands between Nomad and a process. `command` is the name of one program, each element of `args` is " +
    "exactly one argument, and `&&`, `|` and `>` mean nothing. The same holds for `entrypoint`, `jvm_options`, a " +
    "`change_script`, a script check and an action.\n\n" +
    "The script after `sh -c` is left alone. If an image's entrypoint evaluates its arguments, suppress the finding.",
  examples: {
    bad: { driver: "exec", config: 'command = "/usr/local/bin/app --workers 4"' },
    good: { driver: "exec", config: 'command = "/usr/local/bin/app"\nargs    = ["--workers", "4"]' },
  },
  check({ tasks, report }) {
    for (const { task, group } of tasks) {
      for (const line of commandLinesOf(task, group)) {
        if (!line.words.some(({ text }) => SUSPECT.test(text))) continue;
        const mistakes = splitsItself(task, line) ? [] : splittingMistakes(line);
        for (const mistake of mistakes) report(line.block, mistake.word.path, describe(mistake));

        // Docker's driver refuses this even where a shell would get the text.
        const padded = line.words.find(
          ({ text, path }, index) =>
            text !== text.trim() &&
            ((path[0] === "command" && task.Driver === "docker") || (index === 0 && line.startsWithProgram)),
        );
        if (!padded || mistakes.some(({ word }) => word === padded)) continue;
        report(line.block, padded.path, {
          message: "A command that starts or ends with white space cannot be started.",
          help: "Remove it. A heredoc ends with a line break, so wrap one in `trimspace()`.",
        });
      }
    }
  },
});

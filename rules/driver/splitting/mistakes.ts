import type { CommandLine, Word } from "../../../src/analysis/commands.js";
import { GAP } from "../../api.js";

export interface Mistake {
  readonly kind: "command" | "arguments" | "operator";
  readonly word: Word;
}

/** These join their arguments and split them again. */
const RESPLITS =
  /(?:^|[\\/])(?:cmd|powershell|pwsh|ssh|watch|eval|parallel|(?:redis|valkey|keydb)-(?:server|sentinel))(?:\.exe)?$/;
const READS_SYMBOLS = /(?:^|\/)(?:expr|test|\[|tr|tmux)$/;
const SHELL = /(?:^|[\\/])(?:[a-z]{0,2}sh|su|runuser|flock)(?:\.exe)?$/;
const SCRIPT_FLAG = /^-[a-z]{0,5}c[a-z]{0,3}$|^--command$/;
const USES_ARGUMENTS = /\beval\b|\$\*|\$\{?@/;

const FLAG = /^--?[A-Za-z][\w.-]*$/;
const FLAG_AND_VALUE = /^--?[A-Za-z][\w.-]* +\S/;
const FLAG_AND_FLAG = /^(?:--?[A-Za-z][\w.:+-]*=[^\s"'-]\S*|-X[\w:+]+) +--?[A-Za-z]/;
const SUBCOMMAND_AND_FLAG = /^[\w./][\w./-]*(?: [a-z][\w-]*)? +--?[A-Za-z]/;
const PASSES_TEXT_ON = /arg|opt|flag|param|extra|cmd|command|exec|message|text|pattern|filter|title|comment|desc/i;
const SWITCH = /^--?(?:v+|q|verbose|debug|quiet|dev|(?:no|enable|disable)-.*)$/;

const OPERATOR = /^(?:&&|\|\||[|&;<]|[12&]?>>?(?: ?\/\S+|&[12])?)$/;
const TAKES_SYMBOL = /delim|sep|operator|prompt|prefix/;
const TAKES_DELIMITER = /^-[dFst]$/;

const NAMES_PROGRAM = /^[^\\/]+$|\/s?bin\/[^/]+$|\.(?:sh|py|rb|pl|js|exe|bat|cmd)$/i;
const PATH_AND_WORDS = /^\S*\/[a-z\d_.-]+(?: +[a-z\d][\w:=-]*)+$/;

function holdsArguments(command: string): boolean {
  const [program = "", next] = command.trim().split(/\s+/, 2);
  if (next === undefined || command.includes("${ ")) return false;
  if (/\s(?:--?[A-Za-z]|&&|\|)/.test(command)) return true;
  if (PATH_AND_WORDS.test(command)) return true;
  // Otherwise the space may belong to the path, as in `/Applications/Some App.app/run`.
  return !program.includes(GAP) && (NAMES_PROGRAM.test(program) || /^(?:\.?\/|\$\{|local\/)/.test(next));
}

function joinsArguments({ text }: Word, previous: string | undefined): boolean {
  if (FLAG_AND_FLAG.test(text)) return !PASSES_TEXT_ON.test(`${previous} ${text.split("=", 1)[0]}`);
  if (!FLAG_AND_VALUE.test(text)) return false;
  if (previous === undefined || !FLAG.test(previous) || SWITCH.test(previous)) return previous !== GAP;
  // It may be the value of the flag before it.
  return text.startsWith("--") && previous.startsWith("--") && !PASSES_TEXT_ON.test(previous);
}

function isOperator(words: readonly Word[], index: number): boolean {
  const text = words[index]?.text ?? "";
  if (!OPERATOR.test(text)) return false;
  if (text === "&&" || text === "||" || text.length > 2) return true;
  if (READS_SYMBOLS.test(words[0]?.text ?? "")) return false;
  if (text === ";" && words.some((word) => /^-(?:exec|ok)/.test(word.text))) return false;
  const previous = words[index - 1]?.text ?? "";
  if (TAKES_SYMBOL.test(previous) || ((text === "|" || text === ";") && TAKES_DELIMITER.test(previous))) return false;
  return text === "&" || index < words.length - 1;
}

/** The index of the script that a shell is given, as in `sh -c script`. The shell may be the image's entrypoint. */
function scriptIndex({ words, startsWithProgram }: CommandLine): number {
  let mayBeShell = !startsWithProgram;
  for (const [index, { text }] of words.entries()) {
    if (mayBeShell && SCRIPT_FLAG.test(text)) return index + 1;
    mayBeShell ||= SHELL.test(text) || text.endsWith(GAP) || text.endsWith("}");
  }
  return Infinity;
}

/** The words of a command line that were written for a shell that is not there. */
export function splittingMistakes(line: CommandLine): Mistake[] {
  const { words, startsWithProgram } = line;
  const [first] = words;
  if (!first || (first.text === GAP && first.path[0] === "entrypoint")) return [];
  const script = scriptIndex(line);
  if (USES_ARGUMENTS.test(words[script]?.text ?? "")) return [];
  const mistakes: Mistake[] = [];
  let hasOperator = false;
  for (const [index, word] of words.entries()) {
    const previous = words[index - 1]?.text;
    const isCommand = index === 0 && (startsWithProgram || word.path[0] === "command");
    if (isCommand && holdsArguments(word.text)) mistakes.push({ kind: "command", word });
    else if (RESPLITS.test(word.text.toLowerCase())) break;
    else if (index < script && (joinsArguments(word, previous) || isWholeCommand(words, index)))
      mistakes.push({ kind: "arguments", word });
    else if (!hasOperator && isOperator(words, index)) {
      mistakes.push({ kind: "operator", word });
      // The first one stands for the rest.
      hasOperator = true;
    }
  }
  return mistakes;
}

/** Whether the only argument is something like `serve --port 80`. */
function isWholeCommand(words: readonly Word[], index: number): boolean {
  const text = words[index]?.text ?? "";
  if (index > 1 || index !== words.length - 1 || !SUBCOMMAND_AND_FLAG.test(text)) return false;
  return index === 0 || !/^-|\.sh$|\uFFFC|echo$/.test(words[0]?.text ?? "");
}

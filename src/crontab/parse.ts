import { LineError } from "./line-error.js";
import { translateSchedule } from "./schedule.js";

export interface Entry {
  readonly line: number;
  /** The comments above it, back to a blank line or the entry before, without their `#`. */
  readonly comments: readonly string[];
  /** In Nomad's dialect. */
  readonly schedule: string;
  readonly timeZone: string | undefined;
  readonly user: string | undefined;
  /** What cron hands to `$SHELL -c`. */
  readonly command: string;
  /** What cron writes to the command's standard input; empty for nothing. */
  readonly input: string;
  /** The variables set above it. */
  readonly variables: ReadonlyMap<string, string>;
}

export interface LineMessage {
  readonly line: number;
  readonly message: string;
}

export interface Crontab {
  readonly entries: readonly Entry[];
  /** Lines that were left out. */
  readonly errors: readonly LineMessage[];
}

const ASSIGNMENT = /^(?<quote>["']?)(?<name>[^\s="']+)\k<quote>[ \t]*=(?<value>.*)$/s;

/** In a system crontab, a user name stands between the schedule and the command. */
export function parseCrontab(text: string, system: boolean): Crontab {
  const entries: Entry[] = [];
  const errors: LineMessage[] = [];
  let comments: string[] = [];
  let variables = new Map<string, string>();
  let timeZone: string | undefined;

  for (const [index, written] of text.split(/\r?\n/).entries()) {
    const line = index + 1;
    // This also drops a byte-order mark.
    const content = written.trimStart();
    const assignment = ASSIGNMENT.exec(content)?.groups;
    try {
      if (/[\0\r]/.test(content)) throw new LineError("The line holds a NUL or a stray carriage return.");
      if (content === "") comments = [];
      else if (content.startsWith("#")) comments.push(content.slice(1).trimEnd());
      else if (assignment) {
        const [name, value] = readAssignment(assignment);
        if (name === "CRON_TZ") timeZone = value || undefined;
        else variables = new Map(variables).set(name, value);
      } else {
        entries.push({ line, comments, timeZone, variables, ...readEntry(content, system) });
        comments = [];
      }
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      errors.push({ line, message: error.message });
      comments = [];
    }
  }
  return { entries, errors };
}

/** Cron expands nothing in a value and knows no comment after it. Quotes only keep the spaces at its ends. */
function readAssignment({ name = "", value = "" }: Record<string, string | undefined>): [string, string] {
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    throw new LineError("A variable's name must be letters, digits and `_`, and must not start with a digit.");
  }
  const text = value.trim();
  const [quote] = text;
  if (quote !== '"' && quote !== "'") return [name, text];
  if (text.length < 2 || !text.endsWith(quote)) {
    throw new LineError(`The value of \`${name}\` starts with a quote, so the line must end with the same quote.`);
  }
  return [name, text.slice(1, -1)];
}

function readEntry(content: string, system: boolean): Pick<Entry, "schedule" | "user" | "command" | "input"> {
  if (/^export\s/.test(content)) throw new LineError("Cron does not know `export`. Write `NAME=value`.");
  // In cronie, a leading `-` only keeps the run out of the log.
  let rest = content.replace(/^-/, "");
  const takeWord = (what: string): string => {
    const [taken, word] = /^([^ \t]+)[ \t]*/.exec(rest) ?? [];
    if (taken === undefined || word === undefined) throw new LineError(`The line ends before its ${what}.`);
    if (/\s/.test(word)) throw new LineError("The line has a no-break or other special space. Write plain ones.");
    rest = rest.slice(taken.length);
    return word;
  };

  const fieldCount = rest.startsWith("@") ? 1 : 5;
  const schedule = translateSchedule(Array.from({ length: fieldCount }, () => takeWord("five time fields")));
  const user = system ? takeWord("user name") : undefined;
  if (user !== undefined && !/^\w[\w.@-]*\$?$/.test(user)) {
    throw new LineError("A user name must follow the schedule. If this is a user's crontab, leave out `--system`.");
  }
  // These options of cronie and the BSDs concern mail, logging and overlap, and are no part of the command.
  const { command, input } = splitAtPercent(rest.replace(/^(?:-[nqs]+[ \t]+)+/, ""));
  if (command.trim() === "") throw new LineError("The line ends before its command.");
  return { schedule, user, command, input };
}

/** The first bare `%` ends the command, even within quotes. What follows is input, in which each `%` is a line end. */
function splitAtPercent(text: string): Pick<Entry, "command" | "input"> {
  const [command = "", ...lines] = text
    .replace(/\\.|%/gs, (mark) => (mark === "%" ? "\n" : mark === "\\%" ? "%" : mark))
    .split("\n");
  const input = lines.join("\n");
  return { command, input: input === "" || input.endsWith("\n") ? input : `${input}\n` };
}

import type { Entry } from "./parse.js";

/** How a task starts an entry's command. Every text is what the process must receive, before any escaping. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: readonly (readonly [name: string, value: string])[];
}

const DEFAULT_SHELL = "/bin/sh";

/**
 * `$SHELL -c COMMAND`, as in cron. Two things need a small script in front of it: a task has no standard input, and
 * Nomad replaces `${name}` in an `env` value with no way to escape it. The command stays an argument of its own.
 */
export function launchOf({ command, input, variables }: Entry): Launch {
  const shell = variables.get("SHELL") || DEFAULT_SHELL;
  const env = [...variables].filter(([, value]) => !value.includes("${"));
  const fragile = [...variables].filter(([, value]) => value.includes("${"));
  if (input === "" && fragile.length === 0) return { command: shell, args: ["-c", command], env };

  const script = [
    ...fragile.map(([name, value]) => `export ${name}=${shellWord(value)};`),
    input === "" ? "exec" : `printf %s ${shellWord(input)} |`,
    `${shellWord(shell)} -c "$1"`,
  ];
  return { command: DEFAULT_SHELL, args: ["-c", script.join(" "), "sh", command], env };
}

function shellWord(text: string): string {
  return /^[\w/.-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

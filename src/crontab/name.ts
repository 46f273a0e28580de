import { stableHash } from "../support/hash.js";
import type { Entry } from "./parse.js";

const LONGEST_STEM = 40;
const HASH_DIGITS = 6;

/** Commands that prepare for the real one, or feed it. */
const PRELUDE =
  /^(?:cd|test|\[\[?|\.|source|export|set|umask|sleep|command|which|mkdir|date|echo|printf|if|fi|for|while|done)$/;
/** Programs that only run another one. */
const RUNNER =
  /^(?:(?:ba|da|z|k)?sh|python[\d.]*|php[\d.]*|perl|ruby|node|java|bundle|exec|env|nice|ionice|nohup|time|timeout|flock|chronic|cronic|sudo|su|runuser|run-parts|then|else|do)$/;
/** A runner's own arguments that could pass for a program: a user, a signal, a lock, a class path. */
const RUNNER_ARGUMENTS = [
  /(?<=\b(?:sudo|runuser) (?:-\w+ ){0,4})-[ug] \S+/g,
  /(?<=\bsu (?:-l? )?)(?:-s \S+ )?\w\S*/g,
  /(?<=\btimeout )-s \S+/g,
  /(?<=\bflock )(?:[-\d]\S* )*\S+/g,
  /(?<= )-(?:cp|classpath) \S+/g,
];
/** An option, a number, a duration or a redirection. */
const NO_PROGRAM = /^(?:-|\d*[<>]|[\d.]+[smhd]?$)/;

/**
 * A name such as `backup-db-3fa9c1`. It depends on the entry alone, so adding, removing or moving other lines never
 * renames a job. Only exact copies of an entry share one.
 */
export function nameOf({ schedule, timeZone, user, command, input }: Entry): string {
  const hash = stableHash(JSON.stringify([schedule, timeZone, user, command.trim(), input]));
  return `${stemOf(command) || "cron"}-${hash.slice(-HASH_DIGITS)}`;
}

/** The program and its subcommand. Other arguments are left out, since they may be secret. */
function stemOf(command: string): string {
  const withoutAssignments = command.replace(/(?<!\S)\w+=(?:"[^"]*"|'[^']*'|[^\s;&|]*)/g, "");
  const [program = "", argument = ""] =
    withoutAssignments
      .split(/[;&|]/)
      .map(tellingWords)
      .find((words) => words.length > 0) ?? [];
  const subcommand = /^[a-z][a-z:_-]*$/.test(argument) ? argument : "";
  const words = `${baseName(program).replace(/\.(?:sh|bash|py|rb|pl|php|js|jar)$/, "")} ${subcommand}`;
  return words
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, LONGEST_STEM)
    .replace(/^-|-$/g, "");
}

/** The words of one simple command from its real program on. */
function tellingWords(simpleCommand: string): string[] {
  const spaced = simpleCommand.replace(/[\s(){}"']+/g, " ");
  const words = RUNNER_ARGUMENTS.reduce((text, pattern) => text.replace(pattern, ""), spaced)
    .split(" ")
    .filter((word) => word !== "");
  const start = words.findIndex((word) => !RUNNER.test(baseName(word)) && !NO_PROGRAM.test(word));
  return start === -1 || PRELUDE.test(baseName(words[start] ?? "")) ? [] : words.slice(start);
}

function baseName(path: string): string {
  return path.split("/").findLast((part) => part !== "") ?? "";
}

import type { Entry, LineMessage } from "./parse.js";

type Difference = readonly [applies: (entry: Entry) => boolean, message: string];

const UTC_SCHEDULE: Difference = [
  ({ timeZone }) => timeZone === undefined,
  "Cron reads a schedule in the machine's time zone, and Nomad in UTC. Set `CRON_TZ` in the crontab if they differ.",
];

const NO_MAIL: Difference = [
  ({ variables }) => Boolean(variables.get("MAILTO")),
  "Nomad sends no mail to `MAILTO`. The output goes to the task's logs.",
];

const NO_DELAY: Difference = [
  ({ variables }) => variables.has("RANDOM_DELAY"),
  "Nomad ignores `RANDOM_DELAY` and starts each run on time.",
];

const OF_ONE_ENTRY: readonly Difference[] = [
  [
    ({ input }) => input !== "",
    "As in cron, the command ends at its first bare `%` and the rest is its input. Write `\\%` for a percent sign.",
  ],
  [
    ({ command }) => command.includes("\\\\"),
    "The command keeps its `\\\\`, which some crons turn into one backslash. Check which you rely on.",
  ],
  [
    ({ command, input, variables }) =>
      [command, input, ...variables.values()].some((text) => text !== text.normalize()),
    "Nomad converts text to Unicode form NFC, which changes the bytes of some characters in this job.",
  ],
  [
    ({ user, command }) => user === undefined && /^(?:root|www-data|nobody)\s/.test(command),
    "The command starts with a user name. If this is a system crontab, use `--system`.",
  ],
];

/** Where the jobs may not behave as the crontab did. What holds for many entries is said at the first only. */
export function notesOn(entries: readonly Entry[], templateSetsTimeZone: boolean): LineMessage[] {
  const shared = templateSetsTimeZone ? [NO_MAIL, NO_DELAY] : [UTC_SCHEDULE, NO_MAIL, NO_DELAY];
  const notes = (applies: Difference[0], message: string): LineMessage[] =>
    entries.filter(applies).map(({ line }) => ({ line, message }));
  return [
    ...shared.flatMap(([applies, message]) => notes(applies, message).slice(0, 1)),
    ...OF_ONE_ENTRY.flatMap(([applies, message]) => notes(applies, message)),
  ].sort((a, b) => a.line - b.line);
}

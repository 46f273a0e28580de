import { decodeText } from "../../support/encoding.js";
import type { Files } from "../../support/files.js";
import { printable } from "../../support/printable.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { compareText } from "../../support/words.js";

const VERSION = 1;

/** Where the findings of a run lie: in files, or in the jobs of a cluster. */
export const REALMS = ["file", "cluster"] as const;
export type Realm = (typeof REALMS)[number];

/** Accepted findings that cannot be told from each other. */
export interface Entry {
  readonly realm: Realm;
  /** A path relative to the baseline's folder, or the name of a job in a cluster. */
  readonly place: string;
  readonly rule: string;
  /** For people only. */
  readonly subject: string | undefined;
  readonly id: string;
  /** A hash of what is wrong. An entry without one, as the first release wrote them, accepts anything at its place. */
  readonly violation?: string | undefined;
  /** The most that is accepted, for a finding that can be worse or better. */
  readonly amount?: number | undefined;
  /** The environments in which it is accepted, if not all. */
  readonly environments?: readonly string[] | undefined;
  /** How many jobs of one template may have the finding. Absent for one. */
  readonly instances?: number | undefined;
  readonly count: number;
  /** Notes come last in the file, so that they do not bury what would fail a run. */
  readonly isNote?: boolean | undefined;
}

/** Undefined if there is no such file. `path` is the name for messages. */
export function readEntries(files: Files, absolute: string, path: string): Entry[] | undefined {
  let text: string;
  try {
    text = decodeText(files.read(absolute)).text.trim();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new RunError(`Cannot read the baseline ${path}: ${causeOf(error)}.`);
  }
  const broken = (cause: string): RunError =>
    new RunError(`The baseline ${path} ${cause}. Restore it, or delete it and run \`--update-baseline\`.`);
  const content = parse(text);
  if (content === undefined) throw broken(/^<{7} /m.test(text) ? "holds a merge conflict" : "is not valid JSON");
  const { version, entries } = (content ?? {}) as { version?: unknown; entries?: unknown };
  if (typeof version === "number" && version > VERSION)
    throw new RunError(
      `The baseline ${path} has version ${version}, and this nomad-lint reads version ${VERSION}. Upgrade nomad-lint.`,
    );
  if (version !== VERSION || !Array.isArray(entries)) throw broken("lacks `version` or `entries`");
  return entries.map((written: unknown, index) => {
    const entry = entryOf((written ?? {}) as Record<string, unknown>);
    if (!entry) throw broken(`has a mistake in entry ${index + 1}`);
    return entry;
  });
}

/** The parser's own message is not passed on, since it quotes the file. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function entryOf(written: Record<string, unknown>): Entry | undefined {
  const { rule, subject, id, violation, amount, instances, environments, count = 1, level } = written;
  const realm = REALMS.find((key) => key in written);
  const place = realm && written[realm];
  if (!realm || typeof place !== "string" || typeof rule !== "string" || typeof id !== "string") return undefined;
  if (instances !== undefined && typeof instances !== "number") return undefined;
  if (typeof count !== "number" || !Number.isInteger(count) || count < 1) return undefined;
  if (violation !== undefined && typeof violation !== "string") return undefined;
  if (amount !== undefined && typeof amount !== "number") return undefined;
  if (environments !== undefined && !Array.isArray(environments)) return undefined;
  const about = typeof subject === "string" ? subject : undefined;
  return {
    realm,
    place,
    rule,
    subject: about,
    id,
    violation,
    amount,
    instances,
    environments,
    count,
    isNote: level === "note",
  };
}

/** Sorted, with one entry on each line, so that it diffs and merges well. */
export function baselineText(entries: readonly Entry[]): string {
  const lines = entries.toSorted(compareEntries).map((entry) => {
    const { realm, place, rule, subject, id, violation, amount, instances, environments, count, isNote } = entry;
    const rest = { count: count > 1 ? count : undefined, level: isNote ? "note" : undefined };
    const fields = Object.entries({
      [realm]: place,
      rule,
      subject,
      id,
      violation,
      amount,
      instances,
      environments,
      ...rest,
    })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
    return `\n    { ${printable(fields.join(", "))} }`;
  });
  return `{\n  "version": ${VERSION},\n  "entries": [${lines.join(",")}${lines.length > 0 ? "\n  " : ""}]\n}\n`;
}

function compareEntries(a: Entry, b: Entry): number {
  return (
    Number(a.isNote === true) - Number(b.isNote === true) ||
    compareText(a.realm, b.realm) ||
    compareText(a.place, b.place) ||
    compareText(a.rule, b.rule) ||
    compareText(a.subject ?? "", b.subject ?? "") ||
    compareText(a.id, b.id) ||
    compareText(a.violation ?? "", b.violation ?? "") ||
    (a.amount ?? 0) - (b.amount ?? 0)
  );
}

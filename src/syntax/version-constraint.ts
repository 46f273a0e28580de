import type { Span } from "../support/source-file.js";
import { quote } from "../support/words.js";
import { refuse, type Refusal } from "./problem.js";
import { trimSpan } from "./trim-span.js";

/** The two constraint operators that compare versions. */
export type VersionScheme = "version" | "semver";

export interface Version {
  /** As many as are written. */
  readonly segments: readonly bigint[];
  /** Empty for a release. */
  readonly prerelease: string;
}

export interface VersionCondition extends Span {
  /** `=` if none is written. */
  readonly operator: "=" | "!=" | ">" | "<" | ">=" | "<=" | "~>";
  readonly version: Version;
}

export interface VersionConstraint {
  readonly scheme: VersionScheme;
  /** All must hold. */
  readonly conditions: readonly VersionCondition[];
}

export type VersionConstraintResult = { readonly ok: true; readonly constraint: VersionConstraint } | Refusal;

const OPERATORS = ["!=", ">=", "<=", "~>", "=", ">", "<"] as const;
const SPACE = /[\t\n\f\r ]/;
const LARGEST_SEGMENT = 2n ** 63n - 1n;

const isDottedList = (text: string): boolean => text.split(".").every((part) => /^[\dA-Za-z~-]+$/.test(part));

function readInteger(text: string): bigint | undefined {
  if (!/^-?0*(?:[1-9]\d{0,18}|0)$/.test(text)) return undefined;
  const value = BigInt(text);
  return value > LARGEST_SEGMENT ? undefined : value;
}

/** Only `version` lets a prerelease follow the numbers without a dash, as in `1.2rc1`. */
function parseVersion(text: string, scheme: VersionScheme): Version | undefined {
  const [, numbers = "", suffix = "", metadata] = /^v?([\d.]*)([^+]*)(?:\+(.*))?/s.exec(text) ?? [];
  const segments = numbers.split(".").map(readInteger);
  if (!segments.every((segment) => segment !== undefined)) return undefined;
  if (metadata !== undefined && !isDottedList(metadata)) return undefined;
  if (suffix === "") return { segments, prerelease: "" };
  if (suffix.startsWith("-") && isDottedList(suffix.slice(1))) return { segments, prerelease: suffix.slice(1) };
  return scheme === "version" && isDottedList(suffix) ? { segments, prerelease: suffix } : undefined;
}

function explain(written: string): string {
  if (written === "") return "A version is missing here.";
  if (written.includes("||")) return "A version constraint has no `||`; all of its conditions must hold.";
  if (/\d\s+[<>=!~]/.test(written)) return "Conditions on a version must be separated by commas.";
  if (/^(?:[\^~=]|[<>!]=[<>=])/.test(written)) return "The operator must be `=`, `!=`, `>`, `<`, `>=`, `<=` or `~>`.";
  return `${quote(written)} is not a version such as \`1.2.3\` or \`1.2.3-beta.1\`.`;
}

/** Reads the `value` of a `version` or `semver` constraint, such as `>= 1.2, < 2`. */
export function parseVersionConstraint(text: string, scheme: VersionScheme): VersionConstraintResult {
  const conditions: VersionCondition[] = [];
  let offset = 0;
  for (const item of text.split(",")) {
    const span = trimSpan(text, offset, offset + item.length, SPACE);
    offset += item.length + 1;
    const operator = OPERATORS.find((candidate) => text.startsWith(candidate, span.start));
    if (operator === "~>" && scheme === "semver") return refuse("`~>` works with `version`, but not `semver`.", span);
    const { start, end } = trimSpan(text, span.start + (operator?.length ?? 0), span.end, SPACE);
    const version = parseVersion(text.slice(start, end), scheme);
    if (!version) return refuse(explain(text.slice(start, end)), span);
    conditions.push({ operator: operator ?? "=", version, ...span });
  }
  return { ok: true, constraint: { scheme, conditions } };
}

const order = <Item extends string | bigint>(a: Item, b: Item): number => (a < b ? -1 : a > b ? 1 : 0);
const paddedLength = ({ segments }: Version): number => Math.max(segments.length, 3);

/** The order of the first `count` numbers, where missing ones are 0. */
function compareSegments(a: Version, b: Version, count: number = Math.max(paddedLength(a), paddedLength(b))): number {
  for (let index = 0; index < count; index++) {
    const result = order(a.segments[index] ?? 0n, b.segments[index] ?? 0n);
    if (result !== 0) return result;
  }
  return 0;
}

/** To go-version, `1.2.3` and `1.2.3.0` are equal but do not have the same numbers. */
const haveSameNumbers = (a: Version, b: Version): boolean =>
  paddedLength(a) === paddedLength(b) && compareSegments(a, b) === 0;

/** Numbers come before words. Unlike in SemVer, a missing part comes before a number but after a word. */
function comparePrereleasePart(a: string, b: string): number {
  const [first, second] = [readInteger(a), readInteger(b)];
  if (first !== undefined && second !== undefined) return order(first, second);
  if (a === "" || b === "") return ((first ?? second) === undefined ? 1 : -1) * (a === "" ? 1 : -1);
  if (first === undefined && second === undefined) return order(a, b);
  return first === undefined ? 1 : -1;
}

function compare(a: Version, b: Version): number {
  if (!haveSameNumbers(a, b) || a.prerelease === b.prerelease) return compareSegments(a, b);
  if (a.prerelease === "" || b.prerelease === "") return a.prerelease === "" ? 1 : -1;
  const [first, second] = [a.prerelease.split("."), b.prerelease.split(".")];
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    const result = comparePrereleasePart(first[index] ?? "", second[index] ?? "");
    if (result !== 0) return result;
  }
  return 0;
}

function holds({ operator, version: bound }: VersionCondition, version: Version, scheme: VersionScheme): boolean {
  const result = compare(version, bound);
  if (operator === "=" || operator === "!=") return (result === 0) === (operator === "=");
  // Under `version`, a prerelease is ordered only against another prerelease of the same release.
  if (scheme === "version" && version.prerelease && !(bound.prerelease && haveSameNumbers(version, bound)))
    return false;
  if (operator !== "~>") return result === 0 ? operator.endsWith("=") : result > 0 === operator.startsWith(">");
  const last = paddedLength(bound) - 1;
  return (
    result >= 0 &&
    (bound.prerelease === "" || version.prerelease !== "") &&
    last < paddedLength(version) &&
    compareSegments(version, bound, bound.segments.length - 1) === 0 &&
    (version.segments[last] ?? 0n) >= (bound.segments[last] ?? 0n)
  );
}

/** Whether a node whose attribute has this text passes. Text that is no version never does. */
export function satisfiesConstraint({ scheme, conditions }: VersionConstraint, text: string): boolean {
  const version = parseVersion(text, "version");
  return version !== undefined && conditions.every((condition) => holds(condition, version, scheme));
}

// Versions and constraints as Masterminds/semver has them, which differs from npm's in commas, `!=` and pre-releases.
import { refuse } from "../evaluator/failure.js";
import { fn, opaque, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { ANY, BOOL, HELD, INT, STRING, UINT64, type Type } from "../values/types.js";
import { Scalar, Struct, type Value } from "../values/value.js";

interface Version {
  /** In a constraint, only those before the first wildcard. */
  readonly numbers: readonly bigint[];
  readonly prerelease: string;
  readonly metadata: string;
}

const VERSION = /^v?([\dxX*]{1,19}(?:\.[\dxX*]{1,19}){0,2})(?:-([\dA-Za-z.-]+))?(?:\+([\dA-Za-z.-]+))?$/;
const LONGEST = 1000;

function parse(text: string, isBound: boolean = false): Version {
  const [, core, prerelease = "", metadata = ""] = VERSION.exec(text) ?? [];
  const parts = core?.split(".") ?? [];
  const wildcard = parts.findIndex((part) => /\D/.test(part));
  if (!core || (wildcard >= 0 && !isBound)) refuse(`gets text that is not a ${isBound ? "constraint" : "version"}`);
  const numbers = parts.slice(0, wildcard < 0 ? undefined : wildcard).map(BigInt);
  return { numbers: isBound ? numbers : [...numbers, 0n, 0n].slice(0, 3), prerelease, metadata };
}

const order = <Item>(a: Item, b: Item): number => (a < b ? -1 : a > b ? 1 : 0);

function compareLabels(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return order(a !== undefined, b !== undefined);
  const [isWord, isOtherWord] = [/\D/.test(a), /\D/.test(b)];
  return order(isWord, isOtherWord) || (isWord ? order(a, b) : order(Number(a), Number(b)));
}

/** By the first `count` numbers, or else by all and the pre-release. */
function compare(a: Version, b: Version, count?: number): number {
  const byNumber = [0, 1, 2].slice(0, count).map((at) => order(a.numbers[at] ?? 0n, b.numbers[at] ?? 0n));
  const [left, right] = [a.prerelease.split("."), b.prerelease.split(".")];
  const byLabel = [...left, ""].map((_, at) => compareLabels(left[at], right[at]));
  return (
    [...byNumber, ...(count === undefined ? [order(!a.prerelease, !b.prerelease), ...byLabel] : [])].find(Boolean) ?? 0
  );
}

function satisfies(version: Version, term: string): boolean {
  const [operator = ""] = /^[=!<>~^]*/.exec(term) ?? [];
  const bound = parse(term.slice(operator.length), true);
  const { length } = bound.numbers;
  const near = compare(version, bound, length < 3 ? length : undefined);
  const within = (count: number): boolean =>
    compare(version, bound) >= 0 && compare(version, bound, Math.min(count, length)) === 0;
  const results: Record<string, boolean> = {
    "=": length < 3 ? within(length) : near === 0,
    "!=": near !== 0,
    ">": near > 0,
    "<": compare(version, bound) < 0,
    ">=": compare(version, bound) >= 0,
    "<=": near <= 0,
    "~": within(2),
    "^": within(bound.numbers.findIndex(Boolean) + 1 || 3),
  };
  const result = results[{ "": "=", "=>": ">=", "=<": "<=", "~>": "~" }[operator] ?? operator];
  if (result === undefined) refuse("gets text that is not a constraint");
  return result && (!version.prerelease || bound.prerelease !== "" || (operator === "!=" && length === 3));
}

function matches(constraint: string, version: Version): boolean {
  const choices = constraint
    .replace(/([^\s,|]+)\s+-\s+/g, ">=$1 <=")
    .replace(/(?<=[=<>~^])\s+/g, "")
    .split("||");
  return choices
    .map((choice) =>
      choice
        .trim()
        .split(/[\s,]+/)
        .map((term) => satisfies(version, term)),
    )
    .some((all) => all.every(Boolean));
}

export function semverFunctions(): FunctionTable {
  const original = (value: Value): string => (value as Struct).get("original") as string;
  const text = (value: Value): string => {
    const { numbers, prerelease, metadata } = parse(original(value));
    return numbers.join(".") + (prerelease && `-${prerelease}`) + (metadata && `+${metadata}`);
  };
  const methods: Record<string, TemplateFunction> = {};
  const json = (value: Value): string => `"${text(value)}"`;
  const type: Type<Struct> = {
    name: "*semver.Version",
    kind: "struct",
    noun: "a version",
    isPointer: true,
    methods,
    text,
    json,
  };
  const getter = (result: Type, read: (version: Version) => Value): TemplateFunction =>
    fn([], result, ({ receiver }) => read(parse(original(receiver))));
  const comparer = (result: Type, read: (order: number) => Value): TemplateFunction =>
    fn([type], result, (other, { receiver }) => read(compare(parse(original(receiver)), parse(original(other)))));
  ["Major", "Minor", "Patch"].forEach((name, at) => {
    methods[name] = getter(UINT64, ({ numbers }) => new Scalar(UINT64, numbers[at] ?? 0n));
    methods[`Inc${name}`] = opaque([], ANY);
  });
  Object.assign(methods, {
    Prerelease: getter(STRING, ({ prerelease }) => prerelease),
    Metadata: getter(STRING, ({ metadata }) => metadata),
    Original: fn([], STRING, ({ receiver }) => original(receiver)),
    String: fn([], STRING, ({ receiver }) => text(receiver)),
    Compare: comparer(INT, BigInt),
    Equal: comparer(BOOL, (result) => result === 0),
    LessThan: comparer(BOOL, (result) => result < 0),
    LessThanEqual: comparer(BOOL, (result) => result <= 0),
    GreaterThan: comparer(BOOL, (result) => result > 0),
    GreaterThanEqual: comparer(BOOL, (result) => result >= 0),
    SetPrerelease: opaque([HELD], ANY),
    SetMetadata: opaque([HELD], ANY),
  });
  return {
    semver: fn([STRING], type, (version, call) =>
      version.length > LONGEST ? call.unknown(type) : parse(version) && new Struct(type, { original: version }),
    ),
    semverCompare: fn([STRING, STRING], BOOL, (constraint, version, call) => {
      call.budget.spend(constraint.length * (10 + version.length));
      return constraint.length > LONGEST ? call.unknown(BOOL) : matches(constraint, parse(version));
    }),
  };
}

import { isInfinite } from "../values/arithmetic.js";
import { absolute, widen } from "../values/big-float.js";
import { exactDecimal, fixedNotation, roundDecimal, shortestDecimal, type Decimal } from "../values/decimal.js";
import { formatNumber, hasMinusSign, toInteger } from "../values/number.js";
import { ValueError, type Numeric } from "../values/value.js";

/** One directive of a format, such as `%-8.2f`. */
export interface Verb {
  readonly letter: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
}

const BASES: Record<string, readonly [radix: number, prefix: string]> = {
  b: [2, "0b"],
  o: [8, "0"],
  x: [16, "0x"],
  X: [16, "0X"],
};

const DEFAULT_PRECISION = 6;

/** `%b`, `%d`, `%o`, `%x` and `%X`. */
export function formatInteger(number: Numeric, verb: Verb): string {
  const { letter, flags, precision } = verb;
  const whole = toInteger(number);
  if (whole === undefined) throw new ValueError(`The verb \`%${letter}\` needs a whole number.`);
  if (whole === 0n && precision === 0) return "";
  const [radix, prefix] = BASES[letter] ?? [10, ""];
  const digits = absolute(whole)
    .toString(radix)
    .padStart(precision ?? 0, "0");
  const lead = signOf(whole < 0n, flags) + (flags.includes("#") ? prefix : "");
  return align(lead, letter === "X" ? digits.toUpperCase() : digits, verb, precision === undefined);
}

/** `%e`, `%E`, `%f`, `%g` and `%G`. */
export function formatFloat(number: Numeric, verb: Verb): string {
  if (isInfinite(number)) return align("", formatNumber(number), verb, false);
  const digits = unsignedFloat(number, verb.letter.toLowerCase(), verb.precision);
  const cased = verb.letter === "E" || verb.letter === "G" ? digits.toUpperCase() : digits;
  return align(signOf(hasMinusSign(number), verb.flags), cased, verb, true);
}

/** What `%v` makes of a number. */
export function generalNotation(number: Numeric): string {
  return formatFloat(number, { letter: "g", flags: "", width: 0, precision: undefined });
}

function unsignedFloat(number: Numeric, letter: string, precision: number | undefined): string {
  const float = widen(number);
  const exact = exactDecimal(float.mantissa, float.exponent);
  const count = precision ?? DEFAULT_PRECISION;
  if (letter === "f") return fixedNotation(roundDecimal(exact, exact.point + count), count);
  if (letter === "e") return scientificNotation(roundDecimal(exact, count + 1), count);
  const significant = Math.max(1, count);
  const decimal = precision === undefined ? shortestDecimal(float) : roundDecimal(exact, significant);
  const plain = decimal.point >= -3 && decimal.point <= significant;
  return plain ? fixedNotation(decimal) : scientificNotation(decimal, decimal.digits.length - 1);
}

function scientificNotation({ digits, point }: Decimal, places: number): string {
  const exponent = digits === "" ? 0 : point - 1;
  const suffix = String(Math.abs(exponent)).padStart(2, "0");
  return `${fixedNotation({ digits, point: 1 }, places)}e${exponent < 0 ? "-" : "+"}${suffix}`;
}

function signOf(negative: boolean, flags: string): string {
  if (negative) return "-";
  return ["+", " "].find((flag) => flags.includes(flag)) ?? "";
}

function align(lead: string, digits: string, { flags, width }: Verb, mayUseZeros: boolean): string {
  if (flags.includes("-")) return (lead + digits).padEnd(width);
  if (flags.includes("0") && mayUseZeros) return lead + digits.padStart(width - lead.length, "0");
  return (lead + digits).padStart(width);
}

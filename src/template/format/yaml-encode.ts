import type { Budget } from "../../support/limits.js";
import { descend } from "../values/unknowns.js";
import { Dict, isNil, List, NilPointer, plainOf, Scalar, Struct, type Key, type Value } from "../values/value.js";
import { formatFloat } from "./float.js";
import { hex } from "./quote.js";
import { resolvePlain } from "./yaml-decode.js";

const FOLD_AFTER_COLUMN = 80;
const SPECIAL = /[^\n -~\u00A0-\u2027\u202A-\uD7FF\uE000-\uFEFE\uFF00-\uFFFD]/u;
const NOT_PLAIN = /^(?:[ #,[\]{}&*!|>'"%@`]|[-?](?: |$)|---|\.\.\.)|:(?: |$)| #| $/;
/** Times of day and dates, which other readers would not take for strings. */
const LOOKS_TYPED =
  /^[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$|^\d{4}-\d\d?-\d\d?(?:[Tt]\d\d?:\d\d?:[\d.]+(?:Z|[+-]\d\d:\d\d)| \d\d?:\d\d?:[\d.]+)?$/;

function escape(character: string): string {
  const short = '0abtnvfre"\\'['\0\x07\b\t\n\v\f\r\x1b"\\'.indexOf(character)];
  const code = character.codePointAt(0) ?? 0;
  const [letter, width] = code > 0xffff ? ["U", 8] : code > 0xff ? ["u", 4] : ["x", 2];
  return `\\${short ?? letter + hex(code, width).toUpperCase()}`;
}

/** Numbers within keys are ordered by their value, and come before letters. */
function compareKeys(a: Key, b: Key): number {
  if (typeof a !== "string" || typeof b !== "string")
    return typeof a === "string" ? 1 : typeof b === "string" ? -1 : Number(a) - Number(b);
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === a.length || at === b.length) return a.length - b.length;
  const [isLetter, isOtherLetter] = [a, b].map((key) => Number(/\p{L}/u.test(key.charAt(at)))) as [number, number];
  const byCode = a.charCodeAt(at) - b.charCodeAt(at);
  if (isLetter || isOtherLetter) return isLetter - isOtherLetter || byCode;
  const lead = /[1-9]\d{0,18}$/.test(a.slice(0, at)) ? "1" : "0";
  const [left = "", right = ""] = [a, b].map((key) => lead + /^\d*/.exec(key.slice(at))?.[0]);
  return Number(left) - Number(right) || left.length - right.length || byCode;
}

function entriesOf(value: Value): [Key, Value][] {
  if (value instanceof Struct) return value.entries().map(([name, item]) => [name.toLowerCase(), item]);
  return value instanceof Dict ? [...value.entries].sort(([a], [b]) => compareKeys(a, b)) : [];
}

/** Lays YAML out as go-yaml 2 does, which no option of the `yaml` package reproduces. */
class Writer {
  text = "";
  private column = 0;

  constructor(private readonly budget: Budget) {}

  value(value: Value, indent: number, depth: number): void {
    const inner = descend(depth, this.budget);
    if (value instanceof List) {
      if (value.items.length === 0) this.write("[]");
      for (const [index, item] of value.items.entries()) {
        if (index > 0) this.startLine(indent);
        this.write("- ");
        this.value(item, indent + 2, inner);
      }
    } else if (value instanceof Dict || value instanceof Struct) this.mapping(entriesOf(value), indent, inner);
    else this.scalar(value, indent || 2);
  }

  private mapping(entries: readonly [Key, Value][], indent: number, depth: number): void {
    if (entries.length === 0) this.write("{}");
    for (const [index, [key, item]] of entries.entries()) {
      if (index > 0) this.startLine(indent);
      this.scalar(key, undefined);
      this.write(":");
      // The dashes of a list line up with its key.
      const inner = item instanceof List ? indent : indent + 2;
      const size =
        item instanceof List ? item.items.length : item instanceof Dict ? item.entries.size : item instanceof Struct;
      if (size) this.startLine(inner);
      else this.write(" ");
      this.value(item, inner, depth);
    }
  }

  /** A key has no `indent` to go on at. */
  private scalar(value: Value, indent: number | undefined): void {
    const plain =
      value instanceof Scalar && typeof value.value === "string" ? resolvePlain(value.value) : plainOf(value);
    if (isNil(plain) || plain instanceof NilPointer) return this.write("null");
    if (typeof plain === "number")
      return this.write(formatFloat(plain, "g").replace(/\+?(Inf|NaN)/, (_, name: string) => `.${name.toLowerCase()}`));
    if (typeof plain !== "string") return this.write(String(plain));
    this.budget.spend(plain.length / 2);
    const hasLines = plain.includes("\n");
    const needsEscapes = SPECIAL.test(plain) || (hasLines && (indent === undefined || / (?:\n|$)/.test(plain)));
    if (needsEscapes || resolvePlain(plain) !== plain || LOOKS_TYPED.test(plain))
      this.fold(`"${plain.replace(new RegExp(`${SPECIAL.source}|["\\\\\\n]`, "gu"), escape)}"`, indent);
    else if (hasLines) this.block(plain, indent ?? 0);
    else this.fold(NOT_PLAIN.test(plain) ? `'${plain.replaceAll("'", "''")}'` : plain, indent);
  }

  private block(text: string, indent: number): void {
    const keep = text === "\n" || text.endsWith("\n\n") ? "+" : "";
    this.write(`|${/^[ \n]/.test(text) ? 2 : ""}${text.endsWith("\n") ? keep : "-"}\n`);
    for (const [line] of text.matchAll(/[^\n]+\n?|\n/g)) this.write(line === "\n" ? line : " ".repeat(indent) + line);
  }

  private fold(text: string, indent: number | undefined): void {
    const words = text.split(text.startsWith('"') ? /(?<=.[^ ]) (?!"$)/ : /(?<=[^ ])(?<!^') (?! |'$)/);
    for (const [index, word] of words.entries()) {
      if (index > 0 && indent !== undefined && this.column > FOLD_AFTER_COLUMN) {
        this.startLine(indent);
        if (word.startsWith(" ")) this.write("\\");
      } else if (index > 0) this.write(" ");
      this.write(word);
    }
  }

  private startLine(indent: number): void {
    if (this.column > 0) this.write("\n");
    this.write(" ".repeat(indent));
  }

  private write(text: string): void {
    this.budget.spendOnText(text.length + 16);
    this.text += text;
    this.column = text.endsWith("\n") ? 0 : this.column + text.length;
  }
}

/** Takes only known values. */
export function encodeYaml(value: Value, budget: Budget): string {
  const writer = new Writer(budget);
  writer.value(value, 0, 0);
  return writer.text;
}

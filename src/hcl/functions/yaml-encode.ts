import type { Budget } from "../../support/limits.js";
import { asString } from "../values/convert.js";
import { sortedKeys } from "../values/ordering.js";
import type { Maybe } from "../values/unknown.js";
import { Mapping, Sequence, type Value } from "../values/value.js";
import { TextBuilder } from "./text-builder.js";

const INDENT = 2;
const FOLD_AFTER_COLUMN = 80;
const LONGEST_SIMPLE_KEY = 128;

const UNPRINTABLE = /[^\n -~\u00A0-\uD7FF\uE000-\uFEFE\uFF00-\uFFFD]/u;
const LINE_BREAK = /[\n\r\u0085\u2028\u2029]/;

const ESCAPES: Record<string, string> = {
  "\0": "0",
  "\u0007": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\v": "v",
  "\f": "f",
  "\r": "r",
  "\u001B": "e",
  '"': '"',
  "\\": "\\",
  "\u0085": "N",
  "\u2028": "L",
  "\u2029": "P",
};

/** YAML laid out exactly as Nomad does it, which no option of the `yaml` package reproduces. */
export function encodeYaml(value: Value, budget: Budget): Maybe<string> {
  const writer = new YamlWriter(budget);
  writer.writeDocument(value);
  return writer.output.finish();
}

function escape(character: string): string {
  const short = ESCAPES[character];
  if (short !== undefined) return `\\${short}`;
  if (!UNPRINTABLE.test(character)) return character;
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

function suitsBlock(text: string): boolean {
  return text.includes("\n") && !UNPRINTABLE.test(text) && !/ (?:\n|$)/.test(text);
}

class YamlWriter {
  readonly output: TextBuilder;
  private column = 0;

  constructor(private readonly budget: Budget) {
    this.output = new TextBuilder(budget);
  }

  writeDocument(value: Value): void {
    const isCollection = value instanceof Sequence || value instanceof Mapping;
    this.writeValue(value, isCollection ? 0 : INDENT);
    this.startLine(0);
    // An unquoted scalar could go on, so its document gets an end marker.
    if (!isCollection && typeof value !== "string") this.write("...\n");
  }

  private write(text: string): void {
    this.output.add(text);
    this.column = text.endsWith("\n") ? 0 : this.column + text.length;
  }

  private startLine(indent: number): void {
    if (this.column > 0) this.write("\n");
    this.write(" ".repeat(indent));
  }

  /** Starts where the output stands, and indents any further lines. */
  private writeValue(value: Value, indent: number): void {
    if (value instanceof Sequence) this.writeSequence(value, indent);
    else if (value instanceof Mapping) this.writeMapping(value, indent);
    else if (typeof value !== "string") this.write(value === null ? "null" : asString(value));
    else if (suitsBlock(value)) this.writeBlock(value, indent);
    else this.writeQuoted(value, indent);
  }

  private writeSequence({ items }: Sequence, indent: number): void {
    if (items.length === 0) this.write("[]");
    for (const [index, item] of items.entries()) {
      if (index > 0) this.startLine(indent);
      this.write("- ");
      this.writeValue(item, indent + INDENT);
    }
  }

  private writeMapping(mapping: Mapping, indent: number): void {
    if (mapping.entries.size === 0) this.write("{}");
    for (const [index, key] of sortedKeys(mapping).entries()) {
      if (index > 0) this.startLine(indent);
      const value = mapping.entries.get(key) ?? null;
      if (LINE_BREAK.test(key) || Buffer.byteLength(key) > LONGEST_SIMPLE_KEY) this.writeLongEntry(key, value, indent);
      else this.writeEntry(key, value, indent);
    }
  }

  private writeEntry(key: string, value: Value, indent: number): void {
    this.writeQuoted(key, undefined);
    this.write(":");
    // The dashes of a list line up with its key.
    const inner = value instanceof Sequence ? indent : indent + INDENT;
    const size = value instanceof Sequence ? value.items.length : value instanceof Mapping && value.entries.size;
    if (size) this.startLine(inner);
    else this.write(" ");
    this.writeValue(value, inner);
  }

  private writeLongEntry(key: string, value: Value, indent: number): void {
    this.write("? ");
    this.writeValue(key, indent + INDENT);
    this.startLine(indent);
    this.write(": ");
    this.writeValue(value, indent + INDENT);
  }

  private writeBlock(text: string, indent: number): void {
    const indentHint = /^[ \n]/.test(text) ? INDENT : "";
    const keepHint = text === "\n" || text.endsWith("\n\n") ? "+" : "";
    this.write(`|${indentHint}${text.endsWith("\n") ? keepHint : "-"}\n`);
    for (const [line] of text.matchAll(/[^\n]+\n?|\n/g)) {
      this.budget.spend(1);
      this.write(line === "\n" ? line : " ".repeat(indent) + line);
    }
  }

  /** Long text is folded at spaces, unless there is no `indent` to go on at. */
  private writeQuoted(text: string, indent: number | undefined): void {
    this.budget.spend(text.length / 2);
    const characters = [...text];
    this.write('"');
    for (const [index, character] of characters.entries()) {
      const isInnerSpace = character === " " && index > 0 && index < characters.length - 1;
      if (indent !== undefined && isInnerSpace && characters[index - 1] !== " " && this.column > FOLD_AFTER_COLUMN) {
        this.startLine(indent);
        if (characters[index + 1] === " ") this.write("\\");
      } else this.write(escape(character));
    }
    this.write('"');
  }
}

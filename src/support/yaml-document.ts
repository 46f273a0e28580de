// This module loads the `yaml` package, so reach it through `await import()`.
import { Composer, isAlias, isMap, isNode, isScalar, isSeq, Lexer, Parser } from "yaml";
import type { Alias, CST, Document, Node, Pair, YAMLMap } from "yaml";
import { decodeText } from "./encoding.js";
import type { Files } from "./files.js";
import { LIMITS } from "./limits.js";
import { causeOf, RunError } from "./run-error.js";
import { SourceFile } from "./source-file.js";

/** The keys and indexes that lead to a value. */
export type DataPath = readonly (string | number)[];

const MOST_BYTES = 1024 * 1024;
const MOST_VALUES = 200_000;
const TOO_DEEP = `The nesting passes the limit of ${LIMITS.nesting} levels.`;

function place(file: SourceFile, offset: number): string {
  const { line, column } = file.position(offset);
  return `${file.path}:${line}:${column}`;
}

function keyText(key: unknown): string | undefined {
  return isScalar(key) ? (key.source ?? String(key.value)) : undefined;
}

/** YAML or JSON as plain data, with the place of every value. */
export class YamlDocument {
  /** `null` for an empty document. */
  readonly value: unknown;
  private readonly anchors = new Map<string, Node>();
  private readonly aliases = new Map<Alias, Node>();
  private valueCount = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly root: Node | null,
  ) {
    this.value = this.convert(root, 0);
  }

  /** `file:line:column` of a value or of its key. A path that leads nowhere gives the last place that it reaches. */
  where(path: DataPath, part: "key" | "value" = "value"): string {
    const { key, value } = this.find(path);
    const node = part === "key" ? (key ?? value) : value;
    return place(this.file, node?.range?.[0] ?? 0);
  }

  /** A scalar as it was written, so that `1.10` is not taken for `1.1`. */
  textAt(path: DataPath): string | undefined {
    return keyText(this.follow(this.find(path).value));
  }

  private find(path: DataPath): { key: Node | undefined; value: Node | null } {
    let key: Node | undefined;
    let value = this.root;
    for (const step of path) {
      const parent = this.follow(value);
      const pair = isMap(parent) ? this.findPair(parent, String(step)) : undefined;
      const child = isSeq(parent) ? parent.items[Number(step)] : (pair?.value ?? pair?.key);
      if (!isNode(child)) break;
      key = isNode(pair?.key) ? pair.key : undefined;
      value = child;
    }
    return { key, value };
  }

  private findPair(map: YAMLMap, name: string): Pair | undefined {
    let pair = map.items.find(({ key }) => keyText(key) === name);
    for (const merged of this.mergedInto(map)) pair ??= this.findPair(merged, name);
    return pair;
  }

  private mergedInto(map: YAMLMap): YAMLMap[] {
    const source = this.follow(map.items.find(isMerge)?.value);
    return (isSeq(source) ? source.items : [source]).map((item) => this.follow(item)).filter(isMap);
  }

  private follow(node: unknown): unknown {
    return isAlias(node) ? this.aliases.get(node) : node;
  }

  // The library's own conversion lets an alias contain itself, and its search for duplicate keys is quadratic.
  private convert(node: unknown, depth: number): unknown {
    if (!isNode(node)) return null;
    if (depth > LIMITS.nesting) this.fail(node, TOO_DEEP);
    if (++this.valueCount > MOST_VALUES) {
      this.fail(
        node,
        `With its aliases expanded, the file passes the limit of ${MOST_VALUES.toLocaleString("en")} values.`,
      );
    }
    if (isAlias(node)) return this.convert(this.resolve(node), depth + 1);
    if (node.anchor) this.define(node.anchor, node);
    if (isSeq(node)) return node.items.map((item) => this.convert(item, depth + 1));
    return isMap(node) ? this.convertMap(node, depth) : node.value;
  }

  private convertMap(map: YAMLMap, depth: number): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    for (const pair of map.items) {
      const at = isNode(pair.key) ? pair.key : map;
      if (isAlias(at)) this.resolve(at);
      const name = keyText(this.follow(pair.key));
      if (name === undefined)
        this.fail(at, "A key must be plain text. Put text that starts with `{` or `[` in quotes.");
      if (entries.has(name)) this.fail(at, `The key \`${name}\` is given twice. Keep one of them.`);
      entries.set(name, this.convert(pair.value, depth + 1));
    }
    const merge = map.items.find(isMerge);
    if (merge) {
      const sources = [entries.get("<<")].flat();
      entries.delete("<<");
      if (sources.length !== this.mergedInto(map).length) this.fail(merge.key as Node, "`<<` can merge only mappings.");
      for (const [name, value] of sources.flatMap((source) => Object.entries(source as object))) {
        if (!entries.has(name)) entries.set(name, value);
      }
    }
    return Object.fromEntries(entries);
  }

  /** A name may be reused. Expanding an alias visits old definitions again, which must not replace newer ones. */
  private define(anchor: string, node: Node): void {
    if ((node.range?.[0] ?? 0) >= (this.anchors.get(anchor)?.range?.[0] ?? 0)) this.anchors.set(anchor, node);
  }

  private resolve(alias: Alias): Node {
    const target = this.aliases.get(alias) ?? this.anchors.get(alias.source);
    if (!target) {
      this.fail(
        alias,
        `YAML reads \`*${alias.source}\` as an alias, and no anchor has that name. If it is a pattern, put it in quotes.`,
      );
    }
    this.aliases.set(alias, target);
    return target;
  }

  private fail(node: Node, message: string): never {
    throw new RunError(`${place(this.file, node.range?.[0] ?? 0)}: ${message}`);
  }
}

function isMerge({ key }: Pair): boolean {
  return isScalar(key) && key.type === "PLAIN" && key.source === "<<";
}

/** Stops at the nesting limit, before the library's recursion can overflow the stack. */
function* tokensOf(file: SourceFile): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(file.text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > LIMITS.nesting) throw new RunError(`${place(file, parser.offset)}: ${TOO_DEEP}`);
  }
  yield* parser.end();
}

function refuseSyntaxErrors(file: SourceFile, document: Document): void {
  // Later errors mostly follow from the first. An unknown tag is only a warning, but it swallows `!pattern`.
  const error = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (!error) return;
  const first = file.text[error.pos[0]] ?? "";
  const help = /[*!@`%]/.test(first) ? ` Put text that starts with \`${first}\` in quotes.` : "";
  const language = /\.json$/i.test(file.path) ? "JSON" : "YAML";
  throw new RunError(`${place(file, error.pos[0])}: This is not valid ${language}: ${error.message}.${help}`);
}

function readSource(files: Files, absolute: string, shownPath: string): SourceFile {
  try {
    const bytes = files.read(absolute);
    if (bytes.length > MOST_BYTES) throw new Error("it is larger than the limit of 1 MiB");
    // YAML takes a lone CR for a line end, but the parser does not, and a first comment would swallow the whole file.
    return new SourceFile(shownPath, decodeText(bytes).text.replace(/\r(?!\n)/g, "\n"));
  } catch (error) {
    throw new RunError(`Cannot read ${shownPath}: ${causeOf(error)}.`);
  }
}

/** The documents of a YAML or JSON file, of which there is at least one. Any fault is a `RunError` that names its place. */
export function readYamlDocuments(
  files: Files,
  absolute: string,
  shownPath: string,
): [YamlDocument, ...YamlDocument[]] {
  const file = readSource(files, absolute, shownPath);
  const comment = /\.json$/i.test(shownPath)
    ? [...file.text.matchAll(/"(?:[^"\\\n]|\\.)*"|#.*|(?<![^\s,{[])\/[/*]/g)].find(([text]) => text.startsWith("/"))
    : undefined;
  if (comment)
    throw new RunError(
      `${place(file, comment.index)}: JSON has no comments. Remove this one, or write the file in YAML.`,
    );
  const composer = new Composer({ schema: "core", uniqueKeys: false, resolveKnownTags: false });
  return Array.from(composer.compose(tokensOf(file), true, file.text.length), (document) => {
    refuseSyntaxErrors(file, document);
    return new YamlDocument(file, document.contents);
  }) as [YamlDocument, ...YamlDocument[]];
}

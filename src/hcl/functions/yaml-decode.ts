import type * as Yaml from "yaml";
import { lazyModule } from "../../support/lazy.js";
import { LIMITS, type Budget } from "../../support/limits.js";
import { asString } from "../values/convert.js";
import { Mapping, Sequence, tooDeep, ValueError, type Value } from "../values/value.js";
import { resolveScalar, STANDARD_TAG_PREFIX } from "./yaml-scalar.js";

const yaml = lazyModule<typeof Yaml>("yaml");

/** The parser keeps several objects for each token, and an error for each one that is out of place. */
const STEPS_PER_TOKEN = 10;

/** The library only finds the structure: Nomad has its own rules for scalars, aliases and merges. */
export function decodeYaml(source: string, budget: Budget): Value {
  const { Composer } = yaml();
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, merge: false, resolveKnownTags: false });
  const [document, another] = composer.compose(tokensOf(source, budget));
  if (document === undefined) throw refusal("is empty");
  const [error] = document.errors;
  if (error) throw refusal(`has a syntax error in its line ${source.slice(0, error.pos[0]).split("\n").length}`);
  if (another) throw refusal("holds more than one document");
  return new NodeReader(source, budget).read(document.contents);
}

function refusal(reason: string): ValueError {
  return new ValueError(`This YAML ${reason}.`, 0);
}

/** The tokens of a YAML text, within the limits. */
export function* tokensOf(source: string, budget: Budget): Generator<Yaml.CST.Token> {
  const { Lexer, Parser } = yaml();
  const parser = new Parser();
  budget.spend(source.length / 8);
  for (const lexeme of new Lexer().lex(source)) {
    budget.spend(STEPS_PER_TOKEN);
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.nesting + 2) throw tooDeep();
  }
  yield* parser.end();
}

class NodeReader {
  private readonly anchors = new Map<string, Value>();

  constructor(
    private readonly source: string,
    private readonly budget: Budget,
  ) {}

  read(node: Yaml.ParsedNode | null): Value {
    if (node === null) return null;
    if (yaml().isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (target === undefined) throw refusal("has an alias to an anchor that is not complete before it");
      return target;
    }
    if (node.anchor) this.anchors.delete(node.anchor);
    const value = this.readContent(node);
    if (node.anchor) this.anchors.set(node.anchor, value);
    return value;
  }

  private readContent(node: Exclude<Yaml.ParsedNode, Yaml.Alias>): Value {
    const { isScalar, isSeq } = yaml();
    if (isScalar(node)) return resolveScalar(this.textOf(node), node.tag, node.type?.startsWith("QUOTE") === true);
    if (node.tag && node.tag !== STANDARD_TAG_PREFIX + (isSeq(node) ? "seq" : "map")) {
      throw refusal("has a tag that Nomad does not support");
    }
    if (!isSeq(node)) return this.readMapping(node);
    const items = node.items.map((item) => this.read(item));
    return new Sequence("tuple", items);
  }

  /** The library ends a block with a line break even where the input stops without one. */
  private textOf({ type, source, range }: Yaml.Scalar.Parsed): string {
    const cutShort =
      type?.startsWith("BLOCK") &&
      range[1] >= this.source.length &&
      /\S/.test(this.source.slice(this.source.lastIndexOf("\n")));
    return cutShort && source.endsWith("\n") ? source.slice(0, -1) : source;
  }

  private readMapping(node: Yaml.YAMLMap.Parsed): Mapping {
    const entries = new Map<string, Value>();
    for (const { key, value } of node.items) {
      if (!yaml().isScalar(key)) throw refusal("has a key that is not a string");
      if (key.tag ? key.tag === `${STANDARD_TAG_PREFIX}merge` : key.source === "<<") {
        this.mergeInto(entries, this.read(value));
        continue;
      }
      const name = this.readContent(key);
      if (name === null) throw refusal("has a key that is null");
      entries.set(asString(name), this.read(value));
    }
    return new Mapping("object", entries);
  }

  /** Against the YAML standard, what is merged in replaces the keys that came before it. */
  private mergeInto(entries: Map<string, Value>, merged: Value): void {
    for (const source of merged instanceof Sequence ? merged.items : [merged]) {
      if (!(source instanceof Mapping)) throw refusal("merges something that is not a mapping");
      this.budget.spend(1 + source.entries.size);
      for (const [key, value] of source.entries) entries.set(key, value);
    }
  }
}

import { isUnknown, type Unknown } from "../../hcl/values/unknown.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { didYouMean } from "../../support/suggest.js";
import { codeList } from "../../support/words.js";
import { parseDuration } from "../../syntax/duration.js";
import type { Drivers } from "../driver-options.js";
import { every, Node, not, some, type Truth } from "../node.js";
import { literalPattern, mayEqual, Pattern } from "../pattern.js";
import { jsonPath } from "./jsonpath.js";

export const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;

const MEMBER = String.raw`\.[A-Za-z_]\w*\b(?!\s*\()|\[(?:${QUOTED}|\d+)\]`;
const TOKEN = new RegExp(
  [
    `(?<text>${QUOTED})`,
    String.raw`(?<=^|[(,!&|]\s?)/(?<pattern>(?:[^/\\]|\\.)+)/(?<flags>[is]*)`,
    String.raw`@(?<origin>root|property)?(?!\w)(?<members>(?:${MEMBER})*)`,
    String.raw`\.(?<method>\w+)(?=\s*\()`,
    String.raw`\d+(?:\.\d+)?|(?:true|false|null|undefined|typeof)\b|\.length\b|[=!]==?|[<>]=?|&&|\|\||[-+*/%!(),[\]\s]`,
  ].join("|"),
  "y",
);
const METHODS = [
  "includes",
  "startsWith",
  "endsWith",
  "indexOf",
  "toLowerCase",
  "toUpperCase",
  "split",
  "match",
  "test",
];

/** A value of the input that a filter reads. */
export interface Reference {
  readonly origin: "item" | "root" | "property";
  readonly keys: readonly (string | number)[];
}

type Operand = string | Pattern | Reference;
type Condition = (item: Node) => Truth;

export function unquote(text: string): string {
  return text.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => (escaped === "n" ? "\n" : escaped));
}

const isReference = (operand: Operand): operand is Reference => typeof operand === "object" && "origin" in operand;
const isDriver = (operand: Operand | undefined): boolean =>
  operand !== undefined && isReference(operand) && operand.origin === "item" && operand.keys.join() === "Driver";

/**
 * The expression of a `[?(…)]` step. jsonpath-plus evaluates each comparison, with its strings, patterns and fields
 * handed in as the variables `v0`, `v1`…. That keeps unknown values out of it, and runs patterns as RE2.
 */
export class Filter {
  /** How much of the text that it was given belongs to it. */
  readonly length: number;
  readonly test: Condition;
  /** Those that a task needs in order to pass. Undefined if the filter does not read `Driver`. */
  readonly drivers: Drivers | undefined;
  private readonly operands: Operand[] = [];

  /** `text` runs from after `[?` to the end of the path. Throws a `RunError` with no place. */
  constructor(text: string) {
    let code = "";
    let offset = 0;
    for (let depth = 0; depth > 0 || text[offset] !== "]"; offset = TOKEN.lastIndex) {
      TOKEN.lastIndex = offset;
      const token = TOKEN.exec(text);
      if (!token) throw new RunError(unreadable(text.slice(offset)));
      depth += Number(token[0] === "[") - Number(token[0] === "]");
      code += this.translate(token);
    }
    this.length = offset;
    this.test = this.condition(code);
    this.drivers = this.operands.some(isDriver) ? (this.driversIn(code) ?? "any") : undefined;
  }

  get references(): Reference[] {
    return this.operands.filter(isReference);
  }

  private translate({ 0: whole, groups = {} }: RegExpExecArray): string {
    const { text, pattern, flags, origin = "item", members, method } = groups;
    const variable = (operand: Operand): string => `v${this.operands.push(operand) - 1}`;
    if (text !== undefined) return variable(unquote(text));
    if (pattern !== undefined) return variable(new Pattern(flags ? `(?${flags})${pattern}` : pattern));
    if (members !== undefined) {
      const keys = Array.from(members.matchAll(new RegExp(MEMBER, "g")), ([member]) => memberKey(member));
      const isCounted = keys.at(-1) === "length";
      const reference = { origin: origin as Reference["origin"], keys: isCounted ? keys.slice(0, -1) : keys };
      return variable(reference) + (isCounted ? ".length" : "");
    }
    if (method === undefined || METHODS.includes(method)) return whole;
    const help = didYouMean(method, METHODS) ?? `It can call ${codeList(METHODS, "and")}.`;
    throw new RunError(`A filter cannot call \`${method}\`. ${help}`);
  }

  /** `&&`, `||` and `!` are worked out here, so that one side can decide when the other is unknown. */
  private condition(text: string): Condition {
    const code = text.trim();
    for (const [operator, combine] of [["||", some] as const, ["&&", every] as const]) {
      const parts = splitAt(operator, code);
      if (parts.length === 1) continue;
      const conditions = parts.map((part) => this.condition(part));
      return (item) => combine(conditions, (each) => each(item));
    }
    if (/^\(_*\)$/.test(outline(code))) return this.condition(code.slice(1, -1));
    if (!/^![\w.()\s]*$/.test(outline(code))) return this.comparison(code);
    const negated = this.condition(code.slice(1));
    return (item) => not(negated(item));
  }

  private driversIn(text: string): string[] | undefined {
    const code = text.trim();
    const [choices, demands] = [splitAt("||", code), splitAt("&&", code)];
    if (choices.length > 1) {
      const lists = choices.map((choice) => this.driversIn(choice));
      return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
    }
    if (demands.length > 1) return demands.map((demand) => this.driversIn(demand)).find(Boolean);
    if (/^\(_*\)$/.test(outline(code))) return this.driversIn(code.slice(1, -1));
    const sides = (/^v(\d+)\s*===?\s*v(\d+)$/.exec(code) ?? []).slice(1).map((index) => this.operands[Number(index)]);
    const name = sides.find((side) => typeof side === "string");
    return name !== undefined && sides.some(isDriver) ? [name] : undefined;
  }

  private comparison(code: string): Condition {
    const used = Array.from(code.matchAll(/\bv(\d+)/g), ([name, index]) => ({
      name,
      operand: this.operands[Number(index)] as Operand,
    }));
    for (const [, index] of code.matchAll(/\.match\(\s*(?:v(\d+))?/g)) {
      if (!(this.operands[Number(index)] instanceof Pattern))
        throw new RunError("`match` takes a pattern between slashes, such as `/^prod-/`.");
    }
    refuseBadSyntax(code);
    const names = used.map(({ name }) => name);
    return (item) => {
      const choices = used.map(({ operand }) => (isReference(operand) ? resolve(operand, item) : [operand]));
      return some(combinations<Node | string | Pattern>(choices), (operands) => compare(code, names, operands, item));
    };
  }
}

function combinations<Item>([first, ...rest]: readonly Item[][]): Item[][] {
  return first ? first.flatMap((item) => combinations(rest).map((others) => [item, ...others])) : [[]];
}

function compare(
  code: string,
  names: readonly string[],
  operands: readonly (Node | string | Pattern)[],
  item: Node,
): Truth {
  const nodes = operands.filter((operand) => operand instanceof Node);
  const isDuration = nodes.some(({ shape }) => shape.kind === "duration");
  const values = operands.map((operand) => {
    if (operand instanceof Node) return valueIn(code, operand);
    return isDuration && typeof operand === "string" ? (parseDuration(operand) ?? operand) : operand;
  });
  const doubt = nodes.map((node) => doubtAbout(node, item, code)).find(Boolean);
  if (doubt) return decidePartly(code, values) ?? doubt;
  return evaluate(code, Object.fromEntries(names.map((name, index) => [name, variableOf(values[index])])));
}

/** The model leaves out a list that is empty, so one that is not set has a length of 0 and includes nothing. */
function valueIn(code: string, node: Node): unknown {
  if (node.value === undefined && /\.(?:length|indexOf)/.test(code)) return [];
  return node.readAs(/\b(?:true|false)\b/.test(code) ? "boolean" : "string");
}

function unreadable(rest: string): string {
  if (rest === "") return "A filter is not closed. End it with `)]`.";
  if (rest.startsWith("=~")) return "A filter has no `=~`. Write `@.Name.match(/…/)`.";
  const help = rest.startsWith("=") ? "Compare with `==`." : "Put text in quotes, and start a field with `@.`.";
  return `The filter cannot be read from \`${rest}\` on. ${help}`;
}

function memberKey(member: string): string | number {
  if (member.startsWith(".")) return member.slice(1);
  return /^\[\d/.test(member) ? Number(member.slice(1, -1)) : unquote(member.slice(1, -1));
}

/** The code with whatever stands in brackets blanked out. */
function outline(code: string): string {
  let depth = 0;
  return Array.from(code, (character) => {
    if (")]".includes(character)) depth--;
    const shown = depth > 0 ? "_" : character;
    if ("([".includes(character)) depth++;
    return shown;
  }).join("");
}

function splitAt(operator: string, code: string): string[] {
  const index = outline(code).indexOf(operator);
  return index === -1 ? [code] : [code.slice(0, index), ...splitAt(operator, code.slice(index + operator.length))];
}

/** A name reaches into each nested block of `config`, as it does in a path, so there may be several. */
function resolve({ origin, keys }: Reference, item: Node): Node[] {
  const start = origin === "root" ? item.root : origin === "property" ? item.keyNode() : item;
  const step = (node: Node, key: string | number): Node[] => {
    const blocks = typeof key === "string" && Array.isArray(node.value) && node !== item ? node.children() : [];
    return (blocks.length > 0 ? blocks : [node]).map((each) => each.child(key));
  };
  return keys.reduce((nodes, key) => nodes.flatMap((node) => step(node, key)), [start]);
}

function doubtAbout(node: Node, item: Node, code: string): Truth | undefined {
  if (node.doubt) return node.doubt;
  // Whether the item itself exists is the path's concern.
  for (let at: Node | undefined = node; at && at !== item; at = at.parent) {
    if (typeof at.presence === "object") return at.presence;
  }
  return /includes|indexOf/.test(code) ? node.innerDoubt : code.includes(".length") && node.incompleteness;
}

/** What the known part of a string or a list decides, for the plain forms of comparison. */
function decidePartly(code: string, values: readonly unknown[]): boolean | undefined {
  const form = code.replace(/\s|(?<=\bv)\d+/g, "");
  const [first, second] = values;
  if (form === "v.includes(v)" && Array.isArray(first)) return first.includes(second) || undefined;
  const subject = values.find(isUnknown);
  const other = subject === first ? second : first;
  if (!subject || subject.parts.length === 0) return undefined;
  if (form === "v") return subject.parts.some((part) => typeof part === "string") || undefined;
  if (other instanceof Pattern) return /^v\.(?:match|test)\(v\)$/.test(form) ? other.test(subject) : undefined;
  if (typeof other !== "string") return undefined;
  if (/^v[=!]==?v$/.test(form)) return mayEqual(subject, other) ? undefined : form.includes("!");
  return subject === first ? searchPartly(form, subject, other) : undefined;
}

function searchPartly(form: string, subject: Unknown, text: string): boolean | undefined {
  const literal = literalPattern(text);
  const pattern = { "v.startsWith(v)": `^${literal}`, "v.endsWith(v)": `${literal}$`, "v.includes(v)": literal }[form];
  return pattern === undefined ? undefined : new Pattern(pattern).test(subject);
}

function variableOf(value: unknown): unknown {
  if (!(value instanceof Pattern)) return value;
  const test = (text: unknown): boolean => typeof text === "string" && value.test(text) === true;
  return { test, [Symbol.match]: (text: string) => (test(text) ? [text] : null) };
}

function evaluate(code: string, variables: Record<string, unknown>, ignoreEvalErrors: boolean = true): boolean {
  // What can still go wrong is a call on a field that is not set, and that selects nothing.
  const path = `$[?(${code.replaceAll("[", "[ ").replaceAll("]", " ]")})]`;
  // The package's types ask for a Map here, but it reads a plain object.
  const sandbox = variables as never;
  return jsonPath().JSONPath<unknown[]>({ path, json: [true], eval: "safe", sandbox, ignoreEvalErrors }).length > 0;
}

function refuseBadSyntax(code: string): void {
  try {
    if (code === "" || /[\w)]\s+[\w(]/.test(code.replaceAll("typeof", ""))) throw new Error("Expected an operator");
    evaluate(`false && (${code})`, {}, false);
  } catch (error) {
    throw new RunError(`The filter is not a valid expression: ${causeOf(error).replace(/ at character \d+/, "")}.`);
  }
}

import type { Span } from "../support/source-file.js";
import type { Numeric } from "./values/value.js";

export interface HclFile {
  readonly body: Body;
  readonly comments: readonly Comment[];
}

/** The span includes the comment's markers, but not its line end. */
export interface Comment extends Span {
  /** The text between the markers. */
  readonly text: string;
}

/** The span runs from `{` to `}` inclusive, or over the whole file. Items are in source order. */
export interface Body extends Span {
  readonly attributes: readonly Attribute[];
  readonly blocks: readonly Block[];
  /** An outside templating tool may add items here that we cannot see. */
  readonly open?: boolean;
}

export interface Attribute extends Span {
  readonly name: string;
  /** The name lies from `start` to here. */
  readonly nameEnd: number;
  readonly value: Expression;
  /** An outside templating tool decides whether this attribute exists. */
  readonly uncertain?: boolean;
}

export interface Block extends Span {
  readonly type: string;
  readonly labels: readonly Label[];
  /** The type and the labels lie from `start` to here. */
  readonly headerEnd: number;
  readonly body: Body;
  /** An outside templating tool decides how often this block exists, if at all. */
  readonly uncertain?: boolean;
}

export interface Label extends Span {
  readonly value: string;
  /** The label holds a hole, so `value` is only its source text. */
  readonly unknown?: boolean;
}

export type Expression =
  | Literal
  | Text
  | Template
  | TemplateIf
  | TemplateFor
  | Tuple
  | ObjectLiteral
  | Reference
  | Access
  | Index
  | Splat
  | SplatItem
  | Call
  | Unary
  | Binary
  | Conditional
  | For
  | Parentheses
  | Hole;

export interface Literal extends Span {
  readonly kind: "literal";
  readonly value: Numeric | boolean | null;
}

/**
 * Literal text, with escapes resolved and with heredoc indentation and `~` strip markers applied: a whole string that
 * has no `${` or `%{` (the span then includes its quotes or markers), a run inside a template, or a bare object key.
 */
export interface Text extends Span {
  readonly kind: "text";
  readonly value: string;
  readonly spelling: "quoted" | "heredoc" | "json" | "bare";
  /** Where the first character of `value` was written. */
  readonly contentStart: number;
  /** How many characters a `<<-` heredoc took off the start of each line. */
  readonly indent: number;
}

/** Parts joined into a string. */
export interface Template extends Span {
  readonly kind: "template";
  readonly parts: readonly Expression[];
  /** The template is exactly one `${ }`, whose value passes through with its own type. */
  readonly passthrough: boolean;
}

export interface TemplateIf extends Span {
  readonly kind: "template-if";
  readonly condition: Expression;
  readonly whenTrue: readonly Expression[];
  readonly whenFalse: readonly Expression[];
}

export interface TemplateFor extends Span {
  readonly kind: "template-for";
  readonly keyName: string | undefined;
  readonly valueName: string;
  readonly collection: Expression;
  readonly parts: readonly Expression[];
}

export interface Tuple extends Span {
  readonly kind: "tuple";
  readonly items: readonly Expression[];
}

export interface ObjectLiteral extends Span {
  readonly kind: "object";
  /** A key that is one bare word, `true`, `false` and `null` included, is a `Text`. */
  readonly entries: readonly ObjectEntry[];
}

export interface ObjectEntry {
  readonly key: Expression;
  readonly value: Expression;
}

/** A name with all the `.name`, `.0` and literal `[index]` steps that follow it: HCL's scope traversal. */
export interface Reference extends Span {
  readonly kind: "reference";
  readonly root: string;
  readonly steps: readonly Step[];
  /** In HCL-JSON, where Nomad believes it to be: it counts each JSON escape in the string as one character. */
  readonly misplaced?: Span;
}

export interface Step extends Span {
  /** `attribute` for `.name`; `index` for `.0` and `[literal]`. */
  readonly by: "attribute" | "index";
  readonly key: string | Numeric | boolean | null;
}

/** One step on something that is not a plain reference, such as `f().name`. */
export interface Access extends Span {
  readonly kind: "access";
  readonly target: Expression;
  readonly step: Step;
}

/** `target[key]` with a computed key. */
export interface Index extends Span {
  readonly kind: "index";
  readonly target: Expression;
  readonly key: Expression;
}

/** `target[*]…` or `target.*…`: `each` is evaluated for every element, for which its innermost target stands. */
export interface Splat extends Span {
  readonly kind: "splat";
  readonly target: Expression;
  readonly each: Expression;
}

export interface SplatItem extends Span {
  readonly kind: "splat-item";
}

export interface Call extends Span {
  readonly kind: "call";
  /** Lies at `start`. */
  readonly name: string;
  readonly args: readonly Expression[];
  /** The last argument is followed by `...`. */
  readonly expandLast: boolean;
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "!";
  readonly operand: Expression;
}

export type BinaryOperator = "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%";

export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Span {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `[for …]`, or `{for …}` when it has a `key`. */
export interface For extends Span {
  readonly kind: "for";
  readonly keyName: string | undefined;
  readonly valueName: string;
  readonly collection: Expression;
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly condition: Expression | undefined;
  readonly grouped: boolean;
}

export interface Parentheses extends Span {
  readonly kind: "parentheses";
  readonly inner: Expression;
}

/** Something that an outside templating tool fills in before Nomad sees the file. */
export interface Hole extends Span {
  readonly kind: "hole";
  /** Its source text, such as `[[ .image ]]`. */
  readonly text: string;
}

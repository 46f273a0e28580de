import type { Span } from "../../support/source-file.js";

/** Text that is printed as it stands. Space that a trim marker removes is in neither the text nor the span. */
export interface TextNode extends Span {
  readonly kind: "text";
  readonly text: string;
}

/** `{{ pipeline }}`. It prints its value unless the pipeline sets a variable. */
export interface ActionNode extends Span {
  readonly kind: "action";
  readonly pipeline: Pipeline;
}

/** A pipeline and the body that it guards. The span runs from the opening action to the end of the body. */
export interface Branch extends Span {
  readonly kind: "branch";
  readonly pipeline: Pipeline;
  readonly body: readonly Statement[];
}

/** `with` and `range` set the dot inside their branches, but not inside `otherwise`. */
export interface ControlNode extends Span {
  readonly kind: "if" | "with" | "range";
  /** The opening one, then each `else if` or `else with`. */
  readonly branches: readonly Branch[];
  /** What follows a plain `else`. */
  readonly otherwise: readonly Statement[] | undefined;
}

/** `define` names a body, `template` runs one, and `block` does both. */
export interface NamedTemplateNode extends Span {
  readonly kind: "define" | "template" | "block";
  readonly name: string;
  /** What the dot is inside the body. */
  readonly pipeline: Pipeline | undefined;
  readonly body: readonly Statement[] | undefined;
}

export interface BareStatement extends Span {
  readonly kind: "comment" | "break" | "continue";
}

export type Statement = TextNode | ActionNode | ControlNode | NamedTemplateNode | BareStatement;

/** Commands joined by `|`; each gets the value of the one before as its last argument. An operand includes its parentheses. */
export interface Pipeline extends Span {
  readonly kind: "pipeline";
  /** Left of `:=` or `=`. Only `range` has two: the key, then the element. */
  readonly variables: readonly VariableNode[];
  /** `=` rather than `:=`. */
  readonly assigns: boolean;
  readonly commands: readonly Command[];
}

/** A lone operand, or a function or method with its arguments. */
export interface Command extends Span {
  readonly kind: "command";
  readonly head: Operand;
  readonly args: readonly Operand[];
}

export interface FunctionNode extends Span {
  readonly kind: "function";
  readonly name: string;
}

export interface VariableNode extends Span {
  readonly kind: "variable";
  /** With its dollar sign. */
  readonly name: string;
  /**
   * The offset of the name in the `:=` that declares it, so all mentions of one variable share it. Undefined for the
   * built-in `$`, and where Go parses a variable that will not exist when the template runs.
   */
  readonly declaredAt: number | undefined;
}

/** Fields read from an operand. In `.Data.key` the target is the dot. */
export interface ChainNode extends Span {
  readonly kind: "chain";
  readonly target: Operand;
  readonly fields: readonly string[];
}

export interface StringNode extends Span {
  readonly kind: "string";
  readonly value: string;
}

/** A number, a character, `true`, `false`, `nil` or `.`, as written. */
export interface AtomNode extends Span {
  readonly kind: "number" | "boolean" | "nil" | "dot";
  readonly text: string;
}

export type Operand = FunctionNode | VariableNode | ChainNode | StringNode | AtomNode | Pipeline;

export type TemplateNode = Statement | Branch | Command | Operand;

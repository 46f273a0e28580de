import type { Span } from "../../support/source-file.js";
import type { Failure, Type } from "../../template/index.js";

export { ANY_FIELD } from "../../template/index.js";

/** A part of what a call fetched, such as `.Data.password` of `secret "kv/db"`. */
export interface DataPath {
  readonly call: TemplateCall;
  readonly fields: readonly string[];
}

/** What is known of a value before the template runs. */
export interface TemplateValue {
  /** How it prints, with a `GAP` for each part that is not known. */
  readonly text: string;
  /** Undefined if it is nil. */
  readonly type: Type | undefined;
  /** Set if it is fetched data that no function has touched. */
  readonly data: DataPath | undefined;
  /** The fetched data that went into it. */
  readonly from: readonly DataPath[];
  /** That data has been quoted, or encoded in letters and digits. */
  readonly isEncoded: boolean;
}

/** A value at a place in the template's text. */
export interface PlacedValue extends Span {
  readonly value: TemplateValue;
}

/** Where a function fetches from. Nomad watches all of these, and renders the template again when they change. */
export type DataSource = "vault" | "nomad-variable" | "nomad-service" | "consul-key" | "consul-catalog" | "file";

/** The span is that of the function's name. */
export interface TemplateCall extends Span {
  readonly name: string;
  /** A value that is piped in comes last. */
  readonly args: readonly PlacedValue[];
  readonly source: DataSource | undefined;
  /** It stands under an `if` or an `else`, so it may never run. */
  readonly isConditional: boolean;
}

/** An action that prints. The span is that of its pipeline. */
export interface Print extends PlacedValue {
  readonly kind: "print";
}

export interface LiteralText extends Span {
  readonly kind: "text";
  readonly text: string;
}

/** An `if`, `with` or `range`: one of the alternatives is printed, and one may be empty. */
export interface Choice {
  readonly kind: "choice";
  readonly alternatives: readonly (readonly Output[])[];
}

export type Output = LiteralText | Print | Choice;

/** What a template does when it runs. Spans are offsets into its text, as `report` takes them for `text`. */
export interface TemplateTrace {
  readonly calls: readonly TemplateCall[];
  /** Each place that picks a field out of fetched data; `value.data` is set. */
  readonly selections: readonly PlacedValue[];
  readonly prints: readonly Print[];
  readonly output: readonly Output[];
  /** Each place that reads a field where there is no data at all. */
  readonly misses: readonly Span[];
  /** What fails on any branch, whatever is fetched. */
  readonly failures: readonly Failure[];
}

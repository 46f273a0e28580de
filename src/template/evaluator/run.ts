import { LIMITS, LimitError, type Budget } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import type { Call, Dialect } from "../functions/definition.js";
import { Unknown, type Dict, type Value } from "../values/value.js";
import type { Failure, FailureCause } from "./failure.js";
import type { Output, Place, PrintedPiece } from "./output.js";
import type { TemplateSet } from "./template-set.js";
import type { Variables } from "./variables.js";

/** Settles what unknown values leave open, so that the output has no choices. */
export interface Assumptions {
  /** The length of every unknown list and map. */
  readonly items: number;
  readonly truth: (condition: Unknown, place: Place) => boolean;
}

export interface Watcher {
  /** Before a function runs, even if its arguments are wrong. */
  readonly call?: (call: Call) => void;
  /** After fields or an `index` are read from an unknown value. */
  readonly select?: (value: Unknown, place: Span) => void;
  /** When a field is read where there is no data at all, which Go lets pass. */
  readonly miss?: (place: Span) => void;
  /** Before `.name` is read from a map. */
  readonly entry?: (map: Dict, name: string, place: Place) => void;
  /** After an action has printed. */
  readonly print?: (piece: PrintedPiece) => void;
}

export interface Options {
  readonly dialect: Dialect;
  readonly budget: Budget;
  /** Reaches each function as `call.context`, so that its table can be a constant. */
  readonly context?: unknown;
  /** Go's option `missingkey`. */
  readonly missingKey?: "invalid" | "zero" | "error";
  /** A value for an entry that a map lacks, where the caller knows better than `missingKey`. */
  readonly standIn?: (map: Dict, name: string, place: Place) => Value;
  /** Whether an unknown value counts as true, or in a `range` has elements, where the caller can tell. */
  readonly settle?: (condition: Unknown, isRange: boolean) => boolean | undefined;
  readonly assume?: Assumptions;
  readonly watch?: Watcher;
}

/** One named template at work. */
export interface Frame {
  readonly file: string;
  readonly templates: TemplateSet;
  readonly variables: Variables;
}

/** Templates, blocks and parentheses, all together. The stack has room for that many. */
const DEEPEST = 4 * LIMITS.nesting;

/** What statements and expressions share while a template runs. */
export abstract class Run {
  readonly failures = new Map<string, Failure>();
  readonly budget: Budget;
  /** The undecided branches around the current statement, and how many of them are an `if` or `else`. */
  doubts = 0;
  conditions = 0;
  private depth = 0;

  constructor(
    readonly options: Options,
    public frame: Frame,
  ) {
    this.budget = options.budget;
  }

  /** Runs a template for a function, and returns its output. */
  abstract capture(name: string, dot: Value, call: Call, templates?: TemplateSet): readonly Output[];

  place({ start, end }: Span): Place {
    return { file: this.frame.file, start, end };
  }

  /** Go would stop here. Going on with an unknown value finds the other mistakes, and none that follow from this one. */
  fail(at: Span, cause: FailureCause, message: string, help?: string, callee?: string): Unknown {
    this.budget.spend(100);
    const key = `${at.start} ${this.frame.file}`;
    const isCertain = this.doubts === 0;
    if (!this.failures.has(key)) this.failures.set(key, { ...this.place(at), cause, message, help, callee, isCertain });
    return new Unknown();
  }

  enter(): void {
    if (++this.depth > DEEPEST) tooDeep();
  }

  leave(): void {
    this.depth--;
  }
}

export function tooDeep(): never {
  throw new LimitError(`Templates run each other more than the limit of ${LIMITS.nesting} levels deep.`);
}

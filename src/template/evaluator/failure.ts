import type { Place } from "./output.js";

/** `raised` is a failure that the template asks for, as with sprig's `fail`. */
export type FailureCause = "field" | "nil" | "key" | "count" | "type" | "value" | "query" | "undefined" | "raised";

/** Where and why Go stops running a template. Only a `raised` one repeats a value, which may be a secret. */
export interface Failure extends Place {
  readonly cause: FailureCause;
  readonly message: string;
  readonly help: string | undefined;
  /** The function that refused, if one did. */
  readonly callee: string | undefined;
  /** No unknown value stands between the start of the template and this. */
  readonly isCertain: boolean;
}

/** What a function throws. It is no `Error`, since a loop may raise thousands and none needs a stack. */
export class Refusal {
  constructor(
    /** The rest of a sentence that starts with the function's name. */
    readonly reason: string,
    readonly cause: FailureCause,
    /** The index of the argument at fault. */
    readonly argument: number | undefined,
    readonly help: string | undefined,
  ) {}
}

export function refuse(reason: string, cause: FailureCause = "value", argument?: number, help?: string): never {
  throw new Refusal(reason, cause, argument, help);
}

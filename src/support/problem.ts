import type { Location } from "./source-file.js";

/** Each kind is reported by one rule. */
export type ProblemKind =
  "syntax" | "encoding" | "expression" | "variable" | "schema" | "ignored-setting" | "missing-file" | "limit";

/** Something wrong that shows while a file is read, before any rule runs. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly location: Location;
  readonly message: string;
  readonly help?: string | undefined;
  /** Our HCL parser found it, and HashiCorp's has yet to agree. */
  readonly unconfirmed?: boolean;
  /** The block of the model in which it arose. */
  block?: object;
}

import type { Location } from "./source-file.js";

/** Each kind is reported by one rule. */
export type ProblemKind =
  | "syntax"
  | "encoding"
  | "expression"
  | "variable"
  | "schema"
  | "ignored-setting"
  | "missing-file"
  | "limit"
  | "render"
  | "undeclared";

/** Another place that a finding involves. */
export interface RelatedLocation {
  readonly location: Location;
  /** What stands there, such as "the other port". */
  readonly label: string;
}

/** Something wrong that shows while a file is read, before any rule runs. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly location: Location;
  readonly message: string;
  readonly help?: string | undefined;
  readonly related?: readonly RelatedLocation[] | undefined;
  /** Our HCL parser found it, and HashiCorp's has yet to agree. */
  readonly unconfirmed?: boolean;
  /** The block of the model in which it arose. */
  block?: object;
}

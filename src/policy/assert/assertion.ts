import type { Pattern } from "../pattern.js";

/** One keyword that looks at a value alone, such as `maximum`. */
export interface Constraint {
  readonly keyword: string;
  readonly argument: unknown;
  /** For a value that is wholly known. */
  accepts(value: unknown): boolean;
}

/** A JSON Schema that has been checked, with its references followed. */
export interface Assertion {
  /** The schema `false`. */
  readonly never?: boolean;
  readonly constraints: readonly Constraint[];
  readonly pattern?: Pattern | undefined;
  readonly required?: readonly string[] | undefined;
  readonly properties?: ReadonlyMap<string, Assertion>;
  readonly patternProperties?: readonly (readonly [Pattern, Assertion])[];
  readonly additionalProperties?: Assertion | undefined;
  readonly propertyNames?: Assertion | undefined;
  readonly items?: Assertion | undefined;
  readonly contains?: Assertion | undefined;
  readonly allOf?: readonly Assertion[];
  readonly anyOf?: readonly Assertion[] | undefined;
  readonly oneOf?: readonly Assertion[] | undefined;
  readonly not?: Assertion | undefined;
  readonly condition?: Condition | undefined;
}

/** `if`, `then` and `else`. */
export interface Condition {
  readonly test: Assertion;
  readonly whenTrue?: Assertion | undefined;
  readonly whenFalse?: Assertion | undefined;
}

import type { Maybe } from "../../hcl/values/unknown.js";

export interface Constraint {
  LTarget?: Maybe<string>;
  Operand?: Maybe<string>;
  RTarget?: Maybe<string>;
}

export interface Affinity {
  LTarget?: Maybe<string>;
  Operand?: Maybe<string>;
  RTarget?: Maybe<string>;
  Weight: Maybe<number>;
}

export interface SpreadTarget {
  Value: Maybe<string>;
  Percent?: Maybe<number>;
}

export interface Spread {
  Attribute?: Maybe<string>;
  SpreadTarget?: SpreadTarget[];
  Weight: Maybe<number>;
}

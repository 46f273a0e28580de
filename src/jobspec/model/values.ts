import type { Maybe } from "../../hcl/values/unknown.js";

export type Nanoseconds = number;

/** A list that may be unknown as a whole, or in any item. */
export type List<Item> = Maybe<Maybe<Item>[]>;

/** Maps have no prototype, so any key is plain data. */
export type StringMap = Record<string, Maybe<string>>;

/** A value in a free-form block, such as a driver's `config`. */
export type Data = Maybe<string | number | boolean | null | Data[] | DataMap>;

export interface DataMap {
  [key: string]: Data;
}

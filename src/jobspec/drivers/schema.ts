import { memoiseLasting } from "../../support/memo.js";

/**
 * The types of a driver's keys, named as in its plugin's own schema. `block` may be written once and `blocks` many
 * times; `block(string)` is one block whose keys are the user's.
 */
export const KEY_TYPES = [
  "string",
  "number",
  "bool",
  "duration",
  "list(string)",
  "list(map(string))",
  "list(map(number))",
  "block",
  "blocks",
  "block(string)",
  "any",
] as const;

export type KeyType = (typeof KEY_TYPES)[number];

export interface DriverKey {
  readonly type: KeyType;
  /** What a block holds. Without them, it may hold anything. */
  readonly keys?: DriverKeys;
  /** The first Nomad version that has the key. Plugins are released apart from Nomad, and so have none. */
  readonly since?: string;
  /** What a number counts, where people tend to write a suffix. */
  readonly unit?: string;
  readonly deprecated?: { readonly since: string; readonly instead: string };
}

export type DriverKeys = Readonly<Record<string, KeyType | DriverKey>>;

export interface DriverSchema {
  readonly keys: DriverKeys;
  /** From each of these lists, at least one key must be set. */
  readonly required: readonly (readonly string[])[];
}

export function keyNamed(keys: DriverKeys, name: string): DriverKey | undefined {
  const key = Object.hasOwn(keys, name) ? keys[name] : undefined;
  return typeof key === "string" ? { type: key } : key;
}

interface DeprecatedKey extends Required<Pick<DriverKey, "deprecated">> {
  readonly name: string;
}

export const deprecatedKeys = memoiseLasting((keys: DriverKeys): readonly DeprecatedKey[] =>
  Object.entries(keys).flatMap(([name, key]) =>
    typeof key === "object" && key.deprecated ? { name, deprecated: key.deprecated } : [],
  ),
);

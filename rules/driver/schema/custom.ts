import { DRIVER_SCHEMAS } from "../../../src/jobspec/drivers/index.js";
import { keyNamed, type DriverKeys, type DriverSchema, type KeyType } from "../../../src/jobspec/drivers/schema.js";

/** One driver in the option `schemas`. A key inside a block is written `block.key`. */
export interface CustomSchema {
  readonly keys: Readonly<Record<string, KeyType>>;
  readonly required?: readonly string[];
}

export type CustomSchemas = Readonly<Record<string, CustomSchema>>;

function withKey(keys: DriverKeys, [name = "", ...inner]: readonly string[], type: KeyType): DriverKeys {
  const old = keyNamed(keys, name);
  const key =
    inner.length === 0
      ? { type, ...(old?.keys && { keys: old.keys }) }
      : { type: "block" as const, ...old, keys: withKey(old?.keys ?? {}, inner, type) };
  return { ...keys, [name]: key };
}

function extended(base: DriverSchema | undefined, { keys, required = [] }: CustomSchema): DriverSchema {
  let merged = base?.keys ?? {};
  for (const name of required) if (!keyNamed(merged, name)) merged = withKey(merged, [name], "any");
  for (const [path, type] of Object.entries(keys)) merged = withKey(merged, path.split("."), type);
  return { keys: merged, required: [...(base?.required ?? []), ...required.map((name) => [name])] };
}

const combined = new WeakMap<CustomSchemas, ReadonlyMap<string, DriverSchema>>();

/** The built-in schemas with the user's laid over them. */
export function schemasWith(custom: CustomSchemas | undefined): ReadonlyMap<string, DriverSchema> {
  if (!custom) return DRIVER_SCHEMAS;
  let schemas = combined.get(custom);
  if (!schemas) {
    const own = Object.entries(custom).map(
      ([name, schema]) => [name, extended(DRIVER_SCHEMAS.get(name), schema)] as const,
    );
    combined.set(custom, (schemas = new Map([...DRIVER_SCHEMAS, ...own])));
  }
  return schemas;
}

import type { ValidateFunction } from "ajv";

/** By the key of each schema. The build fills this in; see scripts/compiled-schemas.ts. */
export const COMPILED_SCHEMAS: Readonly<Record<string, (formats: object) => ValidateFunction>> = {};

import type { StringFormats } from "../../support/json-schema.js";
import { parseDuration } from "../../syntax/duration.js";

/** The string formats that the schema of an option may name. */
export const FORMATS: StringFormats = {
  duration: { expected: "a duration such as `90s` or `10m`", test: (text) => parseDuration(text) !== undefined },
};

import type * as Re2 from "re2js";
import type { StringFormats } from "../../support/json-schema.js";
import { lazyModule } from "../../support/lazy.js";
import { parseDuration } from "../../syntax/duration.js";

const re2 = lazyModule<typeof Re2>("re2js");

function isRegularExpression(text: string): boolean {
  const { RE2JS } = re2();
  try {
    RE2JS.compile(text);
    return true;
  } catch {
    return false;
  }
}

/** The string formats that the schema of an option may name. */
export const FORMATS: StringFormats = {
  duration: { expected: "a duration such as `90s` or `10m`", test: (text) => parseDuration(text) !== undefined },
  regex: {
    expected: "a regular expression in RE2 syntax, which has no lookahead or backreferences",
    test: isRegularExpression,
  },
};

import { isDay } from "../support/days.js";
import type { StringFormats } from "../support/json-schema.js";
import { parseDuration } from "../syntax/duration.js";
import { compileRegexp } from "../syntax/regexp.js";

/** The string formats that the schema of an option may name. */
export const FORMATS: StringFormats = {
  duration: { expected: "a duration such as `90s` or `10m`", test: (text) => parseDuration(text) !== undefined },
  date: { expected: "a day such as `2027-03-31`", test: isDay },
  link: {
    expected: "an address that starts with `https://` or `http://`",
    test: (text) => /^https?:\/\/\S+$/.test(text),
  },
  regex: {
    expected: "a regular expression in RE2 syntax, which has no lookahead or backreferences",
    test: (text) => compileRegexp(text).ok,
  },
};

import { expect, it } from "vitest";
import { stableHash } from "../../src/support/hash.js";
import { printable } from "../../src/support/printable.js";

it.each([
  ["", "cbf29ce484222325"],
  ["a", "af63dc4c8601ec8c"],
  ["foobar", "85944171f73967e8"],
])("the hash of %j is FNV-1a's %s", (text, expected) => {
  expect(stableHash(text)).toBe(expected);
});

it.each([
  ["日本語 é 🚀 [::1] a::b ## [x]", "日本語 é 🚀 [::1] a::b ## [x]"],
  ["a\r\nb", "a\\r\\nb"],
  ["\x1b[31m\u202e", "\\u001b[31m\\u202e"],
  ["  ::error::x", "  :\\u003aerror::x"],
  ["a ##[error] ##vso[task]", "a ##\\u005berror] ##vso\\u005btask]"],
])("%j is printed as %s", (text, expected) => {
  expect(printable(text)).toBe(expected);
});

import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { decodeJson, encodeJson, type JsonStyle } from "../format/json.js";
import { joinWithin, show } from "../format/print.js";
import { encodeToml } from "../format/toml.js";
import { decodeYaml } from "../format/yaml-decode.js";
import { encodeYaml } from "../format/yaml-encode.js";
import { fn, lazily, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { findMatches, replacePattern, takingPattern } from "../functions/regexp.js";
import {
  crypto,
  decodeBase64,
  digest,
  encodeBase64,
  repeat,
  replaceAll,
  split,
  textFunction,
} from "../functions/text.js";
import { toLower, toUpper, trimCharacters, trimPrefix, trimSpace, trimSuffix } from "../functions/text.js";
import { toBytes } from "../values/bytes.js";
import { ANY, BOOL, HELD, INT, partly, STRING, STRING_MAP, STRINGS, TEXT } from "../values/types.js";
import { dict, strings, type Value } from "../values/value.js";

const toJson = (style: JsonStyle): TemplateFunction =>
  fn([HELD], STRING, (value, { budget }) => encodeJson(value, style, budget));

const encoder = (encode: (value: Value, budget: Budget) => string): TemplateFunction =>
  fn([ANY], STRING, (value, { budget }) => trimSpace(encode(value, budget)));

/** An empty text counts as an empty map, since that is what a key gives until it has been fetched. */
const decoder = (decode: (text: string, budget: Budget) => Value): TemplateFunction =>
  fn([STRING], ANY, (text, { budget }) => (text ? decode(text, budget) : dict()));

function fromBase64(alphabet: "+/" | "-_"): TemplateFunction {
  return textFunction((text) => {
    const decoded = decodeBase64(text, alphabet);
    return typeof decoded === "string" ? decoded : refuse("gets text that is not Base64", "value", 0);
  });
}

const fields = (separator: string, text: string, budget: Budget): string[] =>
  trimSpace(text) ? split(separator, trimSpace(text), budget) : [];

export const textFunctions = lazily((): FunctionTable => ({
  toJSON: toJson({}),
  toJSONPretty: toJson({ isPretty: true }),
  toUnescapedJSON: toJson({ isRaw: true }),
  toUnescapedJSONPretty: toJson({ isRaw: true, isPretty: true }),
  toYAML: encoder(encodeYaml),
  toTOML: encoder(encodeToml),
  parseJSON: decoder(decodeJson),
  parseYAML: decoder(decodeYaml),
  toLower: textFunction(toLower),
  toUpper: textFunction(toUpper),
  toTitle: textFunction((text) =>
    text.replace(/\p{L}(?:[\p{L}\p{N}_]|['.:’](?=[\p{L}\p{N}]))*/gu, (word) => word.replace(/./u, toUpper)),
  ),
  trim: fn([STRING, STRING], STRING, (cutset, text, { budget }) => trimCharacters(cutset, text, budget)),
  trimPrefix: fn([STRING, STRING], STRING, trimPrefix),
  trimSuffix: fn([STRING, STRING], STRING, trimSuffix),
  trimSpace: fn([STRING], STRING, trimSpace),
  replaceAll: fn([STRING, STRING, STRING], STRING, (old, by, text, { budget }) => replaceAll(old, by, text, budget)),
  indent: fn([INT, STRING], STRING, (width, text, { budget }) => {
    if (width < 0) refuse("cannot indent by a negative number", "value", 0);
    return joinWithin(
      split("\n", text, budget).map((line) => line && repeat(" ", width, budget) + line),
      "\n",
      budget,
    );
  }),
  join: fn([TEXT, partly(STRINGS)], STRING, (separator, { items }, { budget }) =>
    joinWithin(
      items.map((item) => show(item, budget)),
      separator,
      budget,
    ),
  ),
  split: fn([STRING, STRING], STRINGS, (separator, text, { budget }) => strings(fields(separator, text, budget))),
  splitToMap: fn([STRING, STRING, STRING], STRING_MAP, (separator, equals, text, { budget }) => {
    const pairs = fields(separator, text, budget).filter((pair) => pair.includes(equals));
    return dict(
      pairs.map((pair) => [pair.slice(0, pair.indexOf(equals)), pair.slice(pair.indexOf(equals) + equals.length)]),
      STRING_MAP,
    );
  }),
  regexMatch: takingPattern(
    fn([STRING, STRING], BOOL, (pattern, text, { budget }) => findMatches(pattern, text, 1, budget).length > 0),
  ),
  regexReplaceAll: takingPattern(
    fn([STRING, STRING, STRING], STRING, (pattern, by, text, { budget }) => replacePattern(pattern, text, by, budget)),
  ),
  base64Encode: textFunction((text) => encodeBase64(text)),
  base64URLEncode: textFunction((text) => encodeBase64(text, "-_")),
  base64Decode: fromBase64("+/"),
  base64URLDecode: fromBase64("-_"),
  md5sum: digest("md5"),
  sha256Hex: digest("sha256"),
  hmacSHA256Hex: fn([STRING, STRING], STRING, (message, key) =>
    crypto().createHmac("sha256", toBytes(key)).update(toBytes(message)).digest("hex"),
  ),
}));

import { Refusal } from "../evaluator/failure.js";
import { decodeJson, encodeJson, type JsonStyle } from "../format/json.js";
import { fn, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { decodeBase64, digest, encodeBase64, textFunction } from "../functions/text.js";
import { fromBytes, toBytes } from "../values/bytes.js";
import { ANY, HELD, STRING } from "../values/types.js";
import type { Value } from "../values/value.js";

const BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/** Cuts a run of numbers of `from` bits into numbers of `to` bits. */
function regroup(numbers: Iterable<number>, from: number, to: number): number[] {
  const groups: number[] = [];
  let [held, bits] = [0, 0];
  for (const number of numbers) {
    held = ((held << from) | number) & 0xffff;
    for (bits += from; bits >= to; bits -= to) groups.push((held >> (bits - to)) & (2 ** to - 1));
  }
  return bits > 0 && to < from ? [...groups, (held << (to - bits)) & (2 ** to - 1)] : groups;
}

function encodeBase32(text: string): string {
  const letters = regroup(toBytes(text), 8, 5).map((number) => BASE_32[number]);
  return letters.join("").padEnd(Math.ceil(letters.length / 8) * 8, "=");
}

function decodeBase32(text: string): string | number {
  const [letters = ""] = /^[A-Z2-7]*/.exec(text) ?? [];
  if (text !== letters.padEnd(Math.ceil(letters.length / 8) * 8, "="))
    return letters === text ? text.length - (text.length % 8) : letters.length;
  return fromBytes(
    Buffer.from(
      regroup(
        Array.from(letters, (letter) => BASE_32.indexOf(letter)),
        5,
        8,
      ),
    ),
  );
}

/** Sprig's decoders return their error as the result. */
const decoder = (name: string, decode: (text: string) => string | number): TemplateFunction =>
  textFunction((text) => {
    const decoded = decode(text);
    return typeof decoded === "string" ? decoded : `illegal ${name} data at input byte ${decoded}`;
  });

function adler32(text: string): string {
  let [low, high] = [1, 0];
  for (const byte of toBytes(text)) high = (high + (low = (low + byte) % 65521)) % 65521;
  return String(high * 65536 + low);
}

/** The same function, but it gives `fallback` where it would fail. */
export function forgiving(definition: TemplateFunction, fallback: Value): TemplateFunction {
  const run = (...args: never[]): Value => {
    try {
      return definition.run(...args);
    } catch (error) {
      if (error instanceof Refusal) return fallback;
      throw error;
    }
  };
  return { ...definition, run };
}

const toJson = (style: JsonStyle): TemplateFunction =>
  fn([HELD], STRING, (value, { budget }) => encodeJson(value, style, budget));

export function encodingFunctions(): FunctionTable {
  const mustFromJson = fn([STRING], ANY, (text, { budget }) => decodeJson(text, budget));
  return {
    toJson: forgiving(toJson({}), ""),
    toPrettyJson: forgiving(toJson({ isPretty: true }), ""),
    toRawJson: toJson({ isRaw: true }),
    fromJson: forgiving(mustFromJson, undefined),
    mustToJson: toJson({}),
    mustToPrettyJson: toJson({ isPretty: true }),
    mustToRawJson: toJson({ isRaw: true }),
    mustFromJson,
    b64enc: textFunction(encodeBase64),
    b64dec: decoder("base64", decodeBase64),
    b32enc: textFunction(encodeBase32),
    b32dec: decoder("base32", decodeBase32),
    sha1sum: digest("sha1"),
    sha256sum: digest("sha256"),
    sha512sum: digest("sha512"),
    adler32sum: textFunction(adler32),
  };
}

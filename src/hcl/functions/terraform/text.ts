// What Terraform adds to Nomad's functions on text, or does differently.
import type * as Crypto from "node:crypto";
import { lazyModule } from "../../../support/lazy.js";
import type { Budget } from "../../../support/limits.js";
import { GAP, isUnknown, joinText, textWithGaps } from "../../values/unknown.js";
import { Mapping, Sequence, ValueError, type Value } from "../../values/value.js";
import { define, forArgument, type Definition, type Library } from "../definition.js";
import { NOMAD_DIALECT } from "../index.js";
import { text } from "../parameters.js";
import { compilePattern, eachMatch, replaceMatches } from "../regex.js";

const crypto = lazyModule<typeof Crypto>("node:crypto");

const nomads = (name: string): Definition => NOMAD_DIALECT.definitionOf(name) as Definition;

const replace = define([text, text, text], ([input, search, replacement], host) =>
  /^\/.*\/$/s.test(search)
    ? replaceMatches(input, search.slice(1, -1), replacement, host.budget)
    : nomads("replace").call([input, search, replacement], host),
);

export const textFunctions: Library = {
  base64sha256: hash("sha256", "base64"),
  base64sha512: hash("sha512", "base64"),
  chomp: keepingKnownText(nomads("chomp"), 0),
  endswith: define([text, text], ([input, suffix]) => input.endsWith(suffix)),
  filebase64sha256: fileHash("sha256", "base64"),
  filebase64sha512: fileHash("sha512", "base64"),
  filemd5: fileHash("md5", "hex"),
  filesha1: fileHash("sha1", "hex"),
  filesha256: fileHash("sha256", "hex"),
  filesha512: fileHash("sha512", "hex"),
  indent: keepingKnownText(nomads("indent"), 1),
  regex: define([text, text], ([pattern, input], { budget }) => {
    for (const match of matches(pattern, input, budget)) return match;
    throw new ValueError("The pattern matches no part of the text.");
  }),
  regexall: define(
    [text, text],
    ([pattern, input], { budget }) => new Sequence("list", [...matches(pattern, input, budget)]),
  ),
  replace: keepingKnownText(replace, 0, 2),
  startswith: define([text, text], ([input, prefix]) => input.startsWith(prefix)),
  strcontains: define([text, text], ([input, part]) => input.includes(part)),
  trimspace: keepingKnownText(nomads("trimspace"), 0),
  urldecode: define([text], ([input]) => {
    try {
      return decodeURIComponent(input.replaceAll("+", " "));
    } catch {
      throw new ValueError("This text has a `%` that starts no valid escape.", 0);
    }
  }),
};

/**
 * Whole jobs go through these functions, and one unknown value must not make all of a job unknown. So the arguments at
 * these positions may have gaps, which pass through as characters.
 */
function keepingKnownText(definition: Definition, ...positions: number[]): Definition {
  return {
    ...definition,
    call(args, host) {
      const [subject = null] = args.slice(positions[0]);
      if (!isUnknown(subject) ? !args.some(isUnknown) : subject.parts.length === 0) return definition.call(args, host);
      const gaps: Value[] = [];
      const mask = (part: Value): string => (typeof part === "string" ? part : `${GAP}${gaps.push(part) - 1}${GAP}`);
      const masked = args.map((value, at) =>
        isUnknown(value) && positions.includes(at)
          ? (textWithGaps(value) === GAP ? [value] : value.parts).map(mask).join("")
          : value,
      );
      const result = definition.call(masked, host);
      if (typeof result !== "string") return result;
      const pieces = result.split(GAP).map((piece, at) => (at % 2 === 0 ? piece : gaps[Number(piece || NaN)]));
      // A pattern may have matched a piece of a gap.
      const isWhole = pieces.length % 2 === 1 && pieces.every((piece) => piece !== undefined);
      return isWhole ? joinText(pieces as string[]) : definition.call(args, host);
    },
  };
}

function hash(algorithm: string, encoding: "base64" | "hex"): Definition {
  return define([text], ([input]) => crypto().createHash(algorithm).update(input).digest(encoding));
}

function fileHash(algorithm: string, encoding: "base64" | "hex"): Definition {
  return define([text], (args, host) => {
    const content = nomads("filebase64").call(args, host);
    if (typeof content !== "string") return content;
    host.budget.spendOnText(content.length);
    return crypto().createHash(algorithm).update(content, "base64").digest(encoding);
  });
}

/** Each match as its text, or as its groups if the pattern has any. */
function* matches(pattern: string, input: string, budget: Budget): Generator<Value> {
  const expression = forArgument(0, () => compilePattern(pattern, budget));
  const names = Object.entries(expression.namedGroups());
  const count = expression.groupCount();
  if (names.length > 0 && names.length < count)
    throw new ValueError("Either all groups of the pattern have a name, or none.", 0);
  for (const matcher of eachMatch(expression, input, budget)) {
    const group = (index: number): string | null => matcher.group(index) ?? null;
    if (count === 0) yield group(0);
    else if (names.length > 0) yield new Mapping("object", new Map(names.map(([name, at]) => [name, group(at)])));
    else
      yield new Sequence(
        "tuple",
        Array.from({ length: count }, (_, at) => group(at + 1)),
      );
  }
}

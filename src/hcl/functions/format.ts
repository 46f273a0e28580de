import type { Budget } from "../../support/limits.js";
import { plural } from "../../support/words.js";
import { asBool, asNumber, asString } from "../values/convert.js";
import { isNumeric } from "../values/number.js";
import { isUnknown, type Maybe } from "../values/unknown.js";
import { Sequence, ValueError, type Value } from "../values/value.js";
import { defineVariadic, forArgument, type Library, type Parameter } from "./definition.js";
import { formatFloat, formatInteger, generalNotation, type Verb } from "./format-number.js";
import { encodeJson } from "./json.js";
import { anything, asSequence, text } from "./parameters.js";
import { TextBuilder } from "./text-builder.js";
import { charactersOf, normalized } from "./unicode.js";

const DIRECTIVE = /%%|%([-+# 0]*)([1-9]\d*)?(?:\.(\d*))?(?:\[([1-9]\d*)\])?([a-zA-Z])|%/g;

/** An unknown one may be a list, which would decide how many rows there are. */
const column: Parameter<Value> = { read: (value) => (value instanceof Sequence ? asSequence(value) : value) };

export const formatFunctions = (): Library => ({
  format: defineVariadic([text], { repeated: anything }, ([template, args], { budget }) =>
    format(template, args, budget),
  ),
  formatlist: defineVariadic([text], { repeated: column }, ([template, columns], { budget }) =>
    formatRows(template, columns, budget),
  ),
});

function formatRows(template: string, columns: readonly Value[], budget: Budget): Sequence {
  const count = columns.find((each) => each instanceof Sequence)?.items.length ?? 1;
  const uneven = columns.findIndex((each) => each instanceof Sequence && each.items.length !== count);
  if (uneven !== -1) throw new ValueError("All the lists must have the same length.", uneven + 1);
  budget.spend(count * columns.length);
  const rows = Array.from({ length: count }, (_, index) => {
    const args = columns.map((each) => (each instanceof Sequence ? (each.items[index] ?? null) : each));
    const row = format(template, args, budget);
    return isUnknown(row) ? row : normalized(row);
  });
  return new Sequence("list", rows, "string");
}

function format(template: string, args: readonly Value[], budget: Budget): Maybe<string> {
  const output = new TextBuilder(budget);
  let copied = 0;
  let position = 0;
  let used = 0;
  for (const match of template.matchAll(DIRECTIVE)) {
    const [directive, flags = "", width = "0", precision, explicitPosition, letter] = match;
    budget.spend(1);
    output.add(template.slice(copied, match.index));
    copied = match.index + directive.length;
    if (directive === "%%") {
      output.add("%");
      continue;
    }
    if (letter === undefined) throw new ValueError("A `%` must start a verb such as `%s`. Write `%%` for the sign.", 0);
    position = explicitPosition === undefined ? position + 1 : Number(explicitPosition);
    used = Math.max(used, position);
    const value = args[position - 1];
    if (value === undefined)
      throw new ValueError(`The format needs ${plural(position, "value")}, but has ${args.length}.`, 0);
    const verb = {
      letter,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
    };
    budget.spendOnText(verb.width + (verb.precision ?? 0));
    output.add(forArgument(position, () => applyVerb(verb, value, budget)));
  }
  if (used < args.length) throw new ValueError("The format has no verb for this value.", used + 1);
  output.add(template.slice(copied));
  return output.finish();
}

function applyVerb(verb: Verb, value: Value, budget: Budget): Maybe<string> {
  const { letter } = verb;
  if (letter === "v") return pad(defaultForm(verb, value, budget), verb, budget);
  if (!"sqtbdoxXeEfgG".includes(letter)) throw new ValueError(`There is no format verb \`%${letter}\`.`);
  if (isUnknown(value)) return letter === "s" && !verb.precision ? pad(value, verb, budget) : value.derived();
  if (letter === "t") return String(asBool(value));
  if ("bdoxX".includes(letter)) return formatInteger(asNumber(value), verb);
  if ("eEfgG".includes(letter)) return formatFloat(asNumber(value), verb);
  const whole = asString(value);
  const shortened = verb.precision ? charactersOf(whole, budget).slice(0, verb.precision).join("") : whole;
  return pad(letter === "q" ? encodeJson(shortened, budget) : shortened, verb, budget);
}

function defaultForm({ flags }: Verb, value: Value, budget: Budget): Maybe<string> {
  if (flags.includes("#")) return encodeJson(value, budget);
  if (typeof value === "string" || isUnknown(value)) return value;
  return isNumeric(value) ? generalNotation(value) : encodeJson(value, budget);
}

function pad(content: Maybe<string>, { flags, width }: Verb, budget: Budget): Maybe<string> {
  if (width === 0) return content;
  if (isUnknown(content)) return content.derived();
  const padding = (flags.includes("0") ? "0" : " ").repeat(Math.max(0, width - charactersOf(content, budget).length));
  return flags.includes("-") ? content + padding : padding + content;
}

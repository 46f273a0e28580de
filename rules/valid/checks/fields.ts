// Checks of one field. Each is silent on an unknown value, and returns false once it has reported, so that a check
// which builds on the field can stay silent: `if (notNegative(…) && …)`.
import { didYouMean, known, listOf, quote, type Maybe } from "../../api.js";
import { asWritten, nameOf, valueOf, type FieldContext, type KeyOf } from "./wording.js";

/** A valid value, or one that is valid from some version on. `""` accepts an empty or absent value, and is not listed. */
export type Choice = string | { readonly value: string; readonly since: string };

export function oneOf<Block extends object>(
  context: FieldContext,
  block: Block,
  key: KeyOf<Block, string>,
  choices: readonly Choice[],
): boolean {
  const value = block[key] ?? "";
  if (typeof value !== "string" || choices.includes(value)) return true;
  const { version, report } = context;
  const dated = choices.find((choice) => typeof choice !== "string" && choice.value === value);
  if (typeof dated === "object" && version.atLeast(dated.since)) return true;
  const valid = choices
    .flatMap((choice) => (typeof choice === "string" ? choice : version.atLeast(choice.since) ? choice.value : []))
    .filter(Boolean);
  const name = nameOf(context, block, key);
  const use = `Use ${listOf(valid.map(quote))}.`;
  if (typeof dated === "object") {
    const message = `${name} can be ${quote(value)} from Nomad ${dated.since} on; ${version} refuses it.`;
    report(block, key, { message, help: use });
  } else if (value === "") {
    report(block, key, { message: missing(context, block, key), help: use });
  } else {
    const help = [didYouMean(value, valid), use].filter(Boolean).join(" ");
    report(block, key, { message: `${quote(value)} is not a valid ${name}.`, help });
  }
  return false;
}

/** The field is set, and is not an empty string. */
export function required<Block extends object>(
  context: FieldContext,
  block: Block,
  key: KeyOf<Block, string>,
  help?: string,
): boolean {
  if (block[key]) return true;
  context.report(block, key, { message: missing(context, block, key), help });
  return false;
}

function missing<Block extends object>(context: FieldContext, block: Block, key: KeyOf<Block>): string {
  const { source } = context;
  const name = nameOf(context, block, key);
  return source.origin(block, key) === "default"
    ? `This \`${source.name(block)}\` block needs ${name}.`
    : `${name} cannot be empty.`;
}

/** The field, if it is set, lies from `least` to `most`. */
export function inRange<Block extends object>(
  context: FieldContext,
  block: Block,
  key: KeyOf<Block, number>,
  least: number,
  most: number = Infinity,
): boolean {
  const value = block[key];
  if (typeof value !== "number" || (value >= least && value <= most)) return true;
  const show = (bound: number): string => asWritten(context, block, key, bound);
  const range = most === Infinity ? `at least ${show(least)}` : `from ${show(least)} to ${show(most)}`;
  return outOfRange(context, block, key, `must be ${range}`);
}

export function notNegative<Block extends object>(
  context: FieldContext,
  block: Block,
  key: KeyOf<Block, number>,
): boolean {
  const value = block[key];
  return typeof value !== "number" || value >= 0 || outOfRange(context, block, key, "cannot be negative");
}

/** The field, if it is set, is above 0. */
export function positive<Block extends object>(
  context: FieldContext,
  block: Block,
  key: KeyOf<Block, number>,
): boolean {
  const value = block[key];
  return typeof value !== "number" || value > 0 || outOfRange(context, block, key, "must be above 0");
}

function outOfRange<Block extends object>(context: FieldContext, block: Block, key: KeyOf<Block>, rule: string): false {
  const value = valueOf(context, block, key);
  const help = /\dns$/.test(value) ? 'A bare number counts nanoseconds. Give a unit, as in "30s".' : undefined;
  context.report(block, key, { message: `${nameOf(context, block, key)} is ${value}, but ${rule}.`, help });
  return false;
}

/** Calls `onRepeat` for each block whose key an earlier one has. Unknown and undefined keys never match. */
export function forEachRepeat<Block>(
  blocks: readonly Block[] | undefined,
  keyOf: (block: Block) => Maybe<string> | undefined,
  onRepeat: (block: Block, first: Block, key: string) => void,
): void {
  if (!blocks || blocks.length < 2) return;
  const firsts = new Map<string, Block>();
  for (const block of blocks) {
    const key = known(keyOf(block));
    if (key === undefined) continue;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, block);
    else onRepeat(block, first, key);
  }
}

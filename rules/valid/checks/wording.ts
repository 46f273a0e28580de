import type { SpecContext } from "../../../src/engine/rule.js";
import { formatDuration, isUnknown, quote } from "../../api.js";

/** What the checks of single fields need, which jobs and other specifications both have. */
export type FieldContext = Omit<SpecContext, "spec">;

/** The keys of `Block` that can hold a `Value`. */
export type KeyOf<Block, Value = unknown> = {
  [Key in keyof Block & string]-?: [Extract<Block[Key], Value>] extends [never] ? never : Key;
}[keyof Block & string];

/** The field's name in HCL, marked as code. */
export function nameOf<Block extends object>({ source }: FieldContext, block: Block, key: KeyOf<Block>): string {
  return `\`${source.name(block, key)}\``;
}

/** A value as it would be written for this field: durations in units, strings in quotes. */
export function asWritten<Block extends object>(
  { document: { source } }: FieldContext,
  block: Block,
  key: KeyOf<Block>,
  value: unknown = block[key],
): string {
  if (isUnknown(value)) return "not known";
  if (typeof value === "string") return quote(value);
  const field = source.originOf(block).schema?.fields.get(source.name(block, key));
  const isDuration = field?.form === "attribute" && field.type === "duration";
  return isDuration && typeof value === "number" ? formatDuration(value) : String(value);
}

/** The field's value, with "by default" where nobody wrote it. */
export function valueOf<Block extends object>(context: FieldContext, block: Block, key: KeyOf<Block>): string {
  return `${asWritten(context, block, key)}${context.source.origin(block, key) === "default" ? " by default" : ""}`;
}

/** Such as "`progress_deadline` (10m by default)". */
export function setting<Block extends object>(context: FieldContext, block: Block, key: KeyOf<Block>): string {
  return `${nameOf(context, block, key)} (${valueOf(context, block, key)})`;
}

/** Of the fields that conflict, the one to edit: the first that the block sets itself, else the first that it inherits. */
export function blame<Block extends object>(
  { source }: FieldContext,
  block: Block,
  ...keys: [KeyOf<Block>, ...KeyOf<Block>[]]
): KeyOf<Block> {
  return (
    keys.find((key) => source.origin(block, key) === "written") ??
    keys.find((key) => source.origin(block, key) === "inherited") ??
    keys[0]
  );
}

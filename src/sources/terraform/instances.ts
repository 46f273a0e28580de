import { bind, type Bindings } from "../../hcl/evaluator/bindings.js";
import { integer } from "../../hcl/functions/parameters.js";
import { entriesOf } from "../../hcl/values/collections.js";
import { asString, mismatch } from "../../hcl/values/convert.js";
import { findUnknown } from "../../hcl/values/ordering.js";
import { Unknown, type Maybe } from "../../hcl/values/unknown.js";
import { Mapping, Sequence, ValueError, type Value } from "../../hcl/values/value.js";
import { LimitError } from "../../support/limits.js";
import type { Declaration } from "./configuration.js";
import type { TerraformEvaluator } from "./evaluator.js";

/** One of the copies that `count` or `for_each` makes of a block. */
export interface Instance {
  /** Undefined where the block has neither. */
  readonly key: Maybe<string | number> | undefined;
  readonly bindings: Bindings;
  /** It stands in where there is no copy, to show which file the block would load. */
  readonly isAbsent?: boolean;
}

export const MOST_INSTANCES = 1000;

export const tooManyInstances = (): LimitError =>
  new LimitError("`count` and `for_each` make more copies than the limit of 1,000.");

const objectOf = (members: Record<string, Value>): Mapping => new Mapping("object", new Map(Object.entries(members)));

/** There is always one at least. If it is not known how many there are, one with an unknown key stands for all. */
export function instancesOf({ settings }: Declaration, evaluator: TerraformEvaluator): Instance[] {
  const setting = settings.get("count") ?? settings.get("for_each");
  if (!setting) return [{ key: undefined, bindings: undefined }];
  const { name, value: node } = setting.attribute;
  const instance = (key: Maybe<string | number>, value: Value = key): Instance => ({
    key,
    bindings:
      name === "count"
        ? bind(undefined, "count", objectOf({ index: key }))
        : bind(undefined, "each", objectOf({ key, value })),
  });
  const entries = evaluator
    .at(setting.file)
    .evaluateAs(node, undefined, name === "count" ? counted : keyed, `the value of \`${name}\``);
  if (entries instanceof Unknown) return [instance(entries.derived())];
  if (entries.length > MOST_INSTANCES) throw tooManyInstances();
  if (entries.length === 0) return [{ ...instance(new Unknown(name, "variable")), isAbsent: true }];
  return entries.map(([key, value]) => instance(key, value));
}

type Entries = Maybe<(readonly [string | number, Value])[]>;

function counted(value: Value): Entries {
  const count = integer.read(value) as number;
  if (count < 0) throw new ValueError("It is negative.");
  return Array.from({ length: Math.min(count, MOST_INSTANCES + 1) }, (_, index) => [index, index]);
}

function keyed(value: Value): Entries {
  const isSet = value instanceof Sequence && value.kind === "set";
  if (!isSet && !(value instanceof Mapping)) throw mismatch("a map, or a set of strings", value);
  return (isSet && findUnknown(value)) || entriesOf(value).map(([key, member]) => [asString(key), member]);
}

/** As Terraform writes it after a name. */
export function keyText({ key }: Instance): string {
  return key === undefined ? "" : key instanceof Unknown ? "[*]" : `[${JSON.stringify(key)}]`;
}

// Renders a template again for each of its switches, since a pack's bugs hide behind those that are off.
import { Mapping, Sequence, type Value } from "../../hcl/values/value.js";
import { Budget, LIMITS } from "../../support/limits.js";
import type { Location } from "../../support/source-file.js";
import { partOf, type Written } from "../go/values.js";
import type { Trial } from "./context.js";
import type { Deployed, JobTemplate, Result } from "./job-template.js";
import type { Variable } from "./variables.js";

/** A boolean default set the other way, also inside an object, or a value for a variable that the pack can go without. */
export interface Switch {
  readonly variable: Variable;
  readonly path: readonly string[];
  /** Undefined for any value at all. */
  readonly value: boolean | undefined;
  /** For a message, such as "`tls = true`". */
  readonly setting: string;
  readonly location: Location;
}

/** Rendering with these switches has thrown `cause`. */
export class TrialError extends Error {
  constructor(
    readonly switches: readonly Switch[],
    cause: unknown,
  ) {
    super("", { cause });
  }
}

const MOST_TRIALS = 100;

/** What each switch leads to, alone or with those that it stands under, if that is anything new. */
export function* tryEachSwitch(
  template: JobTemplate,
  deployed: Deployed,
): Generator<{ switches: readonly Switch[]; result: Result }> {
  const { variables } = template;
  const booleans = variables.flatMap(booleansOf);
  const optional = ({ tested }: Result): Switch[] => (deployed.isSet ? [] : Array.from(tested, anyValueFor));
  // In a pack with several jobs, most switches belong to the others.
  const isRead = ({ variable }: Switch): number => Number(deployed.read.has(variable));
  const pending = [...optional(deployed), ...booleans].sort((a, b) => isRead(b) - isRead(a)).map((each) => [each]);
  const texts = new Set([deployed.text.text]);
  const seen = new Set(deployed.read);
  const written = new Set(linesOf(deployed));
  let work = 0;
  for (const [index, switches] of pending.entries()) {
    if (work > LIMITS.evaluationSteps || index >= MOST_TRIALS) return;
    const budget = new Budget();
    let result: Result;
    try {
      result = template.render(trialOf(switches, variables, deployed), budget);
    } catch (error) {
      throw new TrialError(switches, error);
    }
    const { text } = result.text;
    work += budget.steps + text.length / 2;
    const revealed = [...optional(result), ...booleans.filter(({ variable }) => result.read.has(variable))].filter(
      (each) => !seen.has(each.variable) && !switches.includes(each),
    );
    for (const each of revealed) pending.push([...switches, each]);
    for (const { variable } of revealed) seen.add(variable);
    // A pack that says `fail` has ruled these values out.
    if (result.failures.some(({ cause }) => cause === "raised")) continue;
    // What merely goes away may be missed by the rest of the job, but whoever switches it off changes that too.
    const isNew =
      !texts.has(text) && (switches.at(-1)?.value !== false || linesOf(result).some((line) => !written.has(line)));
    texts.add(text);
    if (isNew || result.failures.length > deployed.failures.length) yield { switches, result };
  }
}

const linesOf = ({ text }: Result): string[] =>
  text.text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

function anyValueFor(variable: Variable): Switch {
  const setting = `a value for \`${variable.fullName}\``;
  return { variable, path: [], value: undefined, setting, location: variable.declaration };
}

/** A value that someone has chosen is left alone. */
function booleansOf(variable: Variable): Switch[] {
  const within = (value: Value | undefined, path: string[], written: Written | undefined): Switch[] => {
    if (value instanceof Mapping)
      return [...value.entries].flatMap(([key, item]) => within(item, [...path, key], partOf(written, key)));
    if (typeof value !== "boolean") return [];
    const setting = `\`${[variable.fullName, ...path].join(".")} = ${!value}\``;
    return [{ variable, path, value: !value, setting, location: written?.location ?? variable.declaration }];
  };
  return variable.isDefault ? within(variable.value, [], variable.written) : [];
}

const isEmpty = (value: Value | undefined): boolean =>
  value === null ||
  value === "" ||
  (value instanceof Sequence && value.items.length === 0) ||
  (value instanceof Mapping && value.entries.size === 0);

/** Whoever sets a switch also fills in the empty defaults that only it uses, so those are unknown. */
function trialOf(switches: readonly Switch[], variables: readonly Variable[], deployed: Deployed): Trial {
  const values = new Map<Variable, Value | undefined>();
  for (const variable of variables)
    if (variable.isDefault && isEmpty(variable.value) && !deployed.read.has(variable)) values.set(variable, undefined);
  for (const { variable, path, value } of switches)
    if (value !== undefined) values.set(variable, withValue(values.get(variable) ?? variable.value, path, value));
  return { values, isSet: (variable) => deployed.isSet || switches.some((each) => each.variable === variable) };
}

function withValue(whole: Value | undefined, [key, ...rest]: readonly string[], value: boolean): Value {
  if (key === undefined || !(whole instanceof Mapping)) return value;
  const entries = new Map(whole.entries).set(key, withValue(whole.entries.get(key), rest, value));
  return new Mapping(whole.kind, entries, whole.element);
}

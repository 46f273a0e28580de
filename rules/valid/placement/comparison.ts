import { compileRegexp, SHORT_GROUP_NAME_SINCE } from "../../../src/syntax/regexp.js";
import { parseVersionConstraint } from "../../../src/syntax/version-constraint.js";
import { isUnknown, type Affinity, type Constraint } from "../../api.js";
import { required, setting } from "../checks/index.js";
import type { FieldContext } from "../checks/wording.js";

const NEED_A_VALUE = [
  "=",
  "==",
  "is",
  "!=",
  "not",
  "<",
  "<=",
  ">",
  ">=",
  "set_contains",
  "set_contains_all",
  "set_contains_any",
];

/** The operators that constraints and affinities share. */
export const COMPARISONS = [...NEED_A_VALUE, "regexp", "version", "semver"];

/** The parser takes these in a constraint, and then does nothing with them. */
const IDLE_SHORTHANDS = ["is_set", "is_not_set", "set_contains_all", "set_contains_any"];

/** The first Nomad 1.7 that was built with Go 1.22. */
const SHORT_GROUP_NAME_SINCE_IN_1_7 = "1.7.6";

/** The `value` suits the operator, if that is one of `COMPARISONS`. */
export function checkComparedValue(context: FieldContext, block: Constraint | Affinity): void {
  const { Operand: operator, RTarget: value = "" } = block;
  if (typeof operator !== "string" || isUnknown(value)) return;
  if (operator === "regexp") checkRegexp(context, block, value);
  else if (operator === "version" || operator === "semver") {
    if (!required(context, block, "RTarget", 'Give a range of versions, such as ">= 1.2".')) return;
    const result = parseVersionConstraint(value, operator);
    if (!result.ok) context.report(block, "RTarget", { message: result.error.message, text: result.error });
  } else if (value === "" && NEED_A_VALUE.includes(operator))
    required(context, block, "RTarget", whyValueIsNeeded(context, block));
}

function whyValueIsNeeded(context: FieldContext, block: Constraint | Affinity): string {
  const { extras } = context.document.source.originOf(block);
  const idle = IDLE_SHORTHANDS.find((name) => extras?.[name] !== undefined);
  if (idle)
    return `Nomad ignores the attribute \`${idle}\` here. Write \`operator = "${idle}"\`${idle.startsWith("set") ? " and a `value`" : ""}.`;
  return `The ${setting(context, block, "Operand")} compares \`attribute\` with it.`;
}

function checkRegexp({ version, report }: FieldContext, block: Constraint | Affinity, pattern: string): void {
  const result = compileRegexp(pattern);
  if (!result.ok) {
    if (result.error.cause === "invalid")
      report(block, "RTarget", { message: result.error.message, text: result.error });
    return;
  }
  const since = version.atLeast("1.7.0") ? SHORT_GROUP_NAME_SINCE_IN_1_7 : SHORT_GROUP_NAME_SINCE;
  if (!result.regexp.hasShortGroupName || version.atLeast(since)) return;
  report(block, "RTarget", {
    message: `\`(?<name>…)\` needs Nomad ${since} or later; ${version} refuses it.`,
    help: "Write `(?P<name>…)`.",
  });
}

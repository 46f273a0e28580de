import { NODE_FIELDS } from "../../../src/analysis/placement/attributes.js";
import { isRefusedAttribute } from "../../../src/analysis/placement/targets.js";
import { codeList, isUnknown, known, quote, type Constraint } from "../../api.js";
import { oneOf, required } from "../checks/index.js";
import type { FieldContext } from "../checks/wording.js";
import { checkComparedValue, COMPARISONS } from "./comparison.js";

const OPERATORS = [...COMPARISONS, "is_set", "is_not_set", "distinct_hosts", "distinct_property"];
const LARGEST_LIMIT = 2n ** 64n - 1n;

export function checkConstraint(context: FieldContext, constraint: Constraint, level: "group" | "task"): void {
  const { report } = context;
  const { Operand: operator, RTarget: value } = constraint;
  if (isUnknown(operator) || !oneOf(context, constraint, "Operand", OPERATORS)) return;
  if (level === "task" && operator?.startsWith("distinct_")) {
    return report(constraint, "Operand", {
      message: `\`${operator}\` cannot be used inside a task.`,
      help: "Move the constraint to the group or the job.",
    });
  }
  if (operator === "distinct_hosts") return;
  if (!required(context, constraint, "LTarget", 'Name what to test, such as "${node.class}".')) return;
  checkAttribute(context, constraint);
  checkComparedValue(context, constraint);
  if (typeof value !== "string" || value === "") return;
  if (operator === "is_set" || operator === "is_not_set") {
    report(constraint, "RTarget", {
      message: `The operator \`${operator}\` takes no \`value\`.`,
      help: "Remove `value`.",
    });
  } else if (operator === "distinct_property" && !isLimit(value)) {
    report(constraint, "RTarget", {
      message: `With \`distinct_property\`, \`value\` is the most allocations that may share the property, and ${quote(value)} is no such number.`,
      help: "Give a whole number of at least 1, or leave `value` out for 1.",
    });
  }
}

function isLimit(text: string): boolean {
  return /^0*[1-9]\d{0,19}$/.test(text) && BigInt(text) <= LARGEST_LIMIT;
}

function checkAttribute({ version, report }: FieldContext, constraint: Constraint): void {
  const attribute = known(constraint.LTarget);
  if (!attribute || !isRefusedAttribute(attribute, version)) return;
  if (!attribute.startsWith("${") || !attribute.endsWith("}")) {
    report(constraint, "LTarget", {
      message: `${version} refuses an attribute that starts with \`$\` but is not enclosed in \`\${…}\`.`,
      help: 'Write one reference and nothing around it, such as "${attr.kernel.name}".',
    });
  } else {
    const choices = codeList([...NODE_FIELDS, "attr.…", "meta.…", "device.…"].map((name) => `\${${name}}`));
    report(constraint, "LTarget", {
      message: `${quote(attribute)} is not an attribute of a node; ${version} refuses it.`,
      help: `Use ${choices}.`,
    });
  }
}

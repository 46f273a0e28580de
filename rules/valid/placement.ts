import { overriddenProxies } from "../../src/analysis/driven-tasks.js";
import {
  defineRule,
  known,
  quote,
  type Affinity,
  type Device,
  type Group,
  type RuleContext,
  type Spread,
} from "../api.js";
import { allowedFor, forEachRepeat, inRange, oneOf, required } from "./checks/index.js";
import { checkComparedValue, COMPARISONS } from "./placement/comparison.js";
import { checkConstraint } from "./placement/constraint.js";

type Placed = Pick<Group, "Constraints" | "Affinities" | "Spreads">;

const TYPES_WITH_A_CHOICE = ["service", "batch", "sysbatch"] as const;

export default defineRule({
  id: "valid/placement",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Constraints, affinities and spreads are complete and well formed.",
  explanation:
    "Covers operators, attributes, values, weights and percentages. Regular expressions follow RE2, which has no " +
    "lookahead or back-references. A system job runs on every eligible node, so it can have no `affinity` or " +
    "`spread`.",
  examples: {
    bad: { group: 'constraint {\n  attribute = "${node.class}"\n  operator  = "regex"\n  value     = "^web-"\n}' },
    good: { group: 'constraint {\n  attribute = "${node.class}"\n  operator  = "regexp"\n  value     = "^web-"\n}' },
  },
  check(context) {
    const { job } = context;
    checkPlacement(context, job, "group");
    for (const group of job.TaskGroups) {
      checkPlacement(context, group, "group");
      for (const task of group.Tasks) {
        checkPlacement(context, task, "task");
        for (const device of task.Resources.Devices ?? []) checkDevice(context, device);
      }
      for (const { overrides: sidecar } of overriddenProxies(group))
        for (const device of sidecar.Resources.Devices ?? []) checkDevice(context, device);
    }
  },
});

function checkPlacement(context: RuleContext, block: Placed, level: "group" | "task"): void {
  for (const constraint of block.Constraints ?? []) checkConstraint(context, constraint, level);
  for (const affinity of block.Affinities ?? [])
    if (allowedFor(context, TYPES_WITH_A_CHOICE, affinity)) checkAffinity(context, affinity);
  for (const spread of block.Spreads ?? [])
    if (allowedFor(context, TYPES_WITH_A_CHOICE, spread)) checkSpread(context, spread);
}

/** Even a system job may prefer one device to another. */
function checkDevice(context: RuleContext, device: Device): void {
  for (const constraint of device.Constraints ?? []) checkConstraint(context, constraint, "task");
  for (const affinity of device.Affinities ?? []) checkAffinity(context, affinity);
}

function checkAffinity(context: RuleContext, affinity: Affinity): void {
  if (
    oneOf(context, affinity, "Operand", COMPARISONS) &&
    required(context, affinity, "LTarget", 'Name what to test, such as "${node.class}".')
  ) {
    checkComparedValue(context, affinity);
  }
  const weight = known(affinity.Weight);
  if (weight === undefined || (weight !== 0 && Math.abs(weight) <= 100)) return;
  // The parser cuts the number down to eight bits, so it may differ from the one that is written.
  context.report(affinity, "Weight", {
    message: `Nomad reads this \`weight\` as ${weight}, which it does not allow.`,
    help: "Give a whole number from -100 to 100, other than 0.",
  });
}

function checkSpread(context: RuleContext, spread: Spread): void {
  const { report } = context;
  required(context, spread, "Attribute", 'Name what to spread over, such as "${node.datacenter}".');
  inRange(context, spread, "Weight", 1, 100);
  const targets = spread.SpreadTarget ?? [];
  forEachRepeat(
    targets,
    ({ Value }) => Value,
    (target, first, value) =>
      report(target, {
        message: `The target ${quote(value)} is already listed.`,
        related: [{ block: first, label: "the other target" }],
        help: "Merge the two.",
      }),
  );
  const shares = targets.filter((target) => inRange(context, target, "Percent", 0, 100) && known(target.Percent));
  const total = shares.reduce((sum, { Percent }) => sum + (known(Percent) ?? 0), 0);
  const last = shares.at(-1);
  if (last && total > 100)
    report(last, "Percent", { message: `The targets add up to ${total} percent, but can have at most 100.` });
}

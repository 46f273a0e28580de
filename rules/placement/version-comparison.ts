import { placementLevels } from "../../src/analysis/placement/constraints.js";
import { isOrdering } from "../../src/analysis/placement/operators.js";
import { isReference } from "../../src/analysis/placement/targets.js";
import { defineRule, textWithGaps, type Constraint, type RuleContext } from "../api.js";

const NAMED_AS_VERSION = /^\$\{(?:attr|meta|device)\..*(?:version|release)/;
/** Their values have three parts, so they never compare as numbers. */
const NEVER_A_NUMBER = /^\$\{attr\.(?:nomad|kernel|consul|vault|plugins\.cni|driver\.(?:docker|podman|qemu))\./;
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

const test = (operator: string, value: string): string =>
  `constraint {\n  attribute = "\${attr.nomad.version}"\n  operator  = "${operator}"\n  value     = "${value}"\n}`;

export default defineRule({
  id: "placement/version-comparison",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Versions are compared with an operator that puts them in the right order.",
  explanation:
    "`<`, `<=`, `>` and `>=` compare as text whatever is not a number, so 1.10.0 comes before 1.9.0.\n\n" +
    "The `version` operator takes a kernel such as `6.8.0-49-generic` for a prerelease, which passes no range. " +
    "`semver` orders both as expected.",
  examples: { bad: { group: test(">=", "1.9.0") }, good: { group: test("semver", ">= 1.9.0") } },
  check(context) {
    const check = (block: Constraint): void => checkComparison(context, block);
    for (const { Constraints, Affinities } of placementLevels(context.job)) {
      Constraints?.forEach(check);
      Affinities?.forEach(check);
    }
  },
});

function checkComparison({ report }: RuleContext, block: Constraint): void {
  const { LTarget: left = "", Operand: operator, RTarget: right = "" } = block;
  if (operator === "version" && left === "${attr.kernel.version}" && !/^\s*!=[^,]*$/.test(textWithGaps(right))) {
    report(block, "Operand", {
      message: "`version` takes a kernel such as 6.8.0-49-generic for a prerelease, so most Linux nodes do not match.",
      help: "Use `semver` in place of `version`, with `>=` and `<` for any `~>`.",
    });
  }
  if (!isOrdering(operator)) return;
  const [target, bound, relation] = isReference(left) ? [left, right, operator] : [right, left, MIRRORED[operator]];
  if (!isReference(target) || !NAMED_AS_VERSION.test(target.toLowerCase())) return;
  const isVersion = NEVER_A_NUMBER.test(target) ? /^v?\d+\.\d/ : /^v?\d+\.\d+\.\d/;
  if (typeof bound !== "string" || !isVersion.test(bound)) return;
  report(block, "Operand", {
    message: `\`${operator}\` compares versions as text, in which 1.10.0 comes before 1.9.0.`,
    help: `Test \`${target}\` with \`operator = "semver"\` and \`value = "${relation} ${bound}"\`.`,
  });
}

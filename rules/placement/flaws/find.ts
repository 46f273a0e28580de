import type { Details, RuleContext } from "../../api.js";
import { known, textWithGaps, type Maybe } from "../../../src/hcl/values/unknown.js";
import type { Constraint, Group, Job, Spread } from "../../../src/jobspec/model/index.js";
import type { NomadVersion } from "../../../src/jobspec/version.js";
import { withRightPrefixes } from "../../../src/analysis/placement/attributes.js";
import { memoise } from "../../../src/support/memo.js";
import { constraintsOn, placementLevels } from "../../../src/analysis/placement/constraints.js";
import { contradictionsIn } from "./contradictions.js";
import {
  holdsForgottenPrefix,
  isLiteral,
  isRefusedAttribute,
  literalFault,
  whyUnresolved,
  type TargetFault,
} from "../../../src/analysis/placement/targets.js";
import { verdictOn } from "./verdict.js";

/** A constraint, affinity or spread that cannot do what it was written for. */
export interface PlacementFlaw extends Details {
  readonly block: Constraint & Partial<Spread>;
  readonly key: keyof Constraint | "Attribute";
  /** An allocation can never be placed. Otherwise the job runs as if the block were not there. */
  readonly blocksPlacement: boolean;
}

const flawsOfJob = memoise((_: Job, context: RuleContext) => findFlaws(context));

export function placementFlaws(context: RuleContext): readonly PlacementFlaw[] {
  return flawsOfJob(context.job, context);
}

function findFlaws(context: RuleContext): PlacementFlaw[] {
  const { job, version, document } = context;
  const flaws = new Map<object, PlacementFlaw>();
  const add = (flaw: PlacementFlaw | undefined): void => void (flaw && flaws.set(flaw.block, flaw));
  let constraintCount = 0;
  for (const level of placementLevels(job)) {
    for (const constraint of level.Constraints ?? []) {
      constraintCount++;
      const flaw =
        constraint.Operand === "distinct_property"
          ? propertyFlaw(constraint, level === job ? job.TaskGroups : [level])
          : constraintFlaw(constraint, context);
      if (flaw && !isLeftToValidation(flaw, version)) add(flaw);
    }
    // The server refuses these in a system job.
    if (job.Type === "system") continue;
    for (const affinity of level.Affinities ?? []) add(affinityFlaw(affinity, context));
    for (const spread of level.Spreads ?? []) add(spreadFlaw(spread));
  }
  for (const group of constraintCount > 1 ? job.TaskGroups : []) {
    const sound = constraintsOn(job, group).filter(
      (each) => !flaws.has(each) && !isRefusedAttribute(each.LTarget, version),
    );
    for (const { earlier, later, target } of contradictionsIn(sound)) {
      add({
        block: later,
        key: later.RTarget ? "RTarget" : "Operand",
        blocksPlacement: true,
        message: `No \`${target}\` passes both this constraint and another, so the group can never be placed.`,
        related: [{ block: earlier, label: "the other constraint" }],
        help: 'All constraints must hold. To allow several values, write one with `operator = "set_contains_any"` and a list such as "a,b".',
      });
    }
  }
  if (flaws.size === 0) return [];
  return [...flaws.values()].filter(
    ({ block, key }) => !holdsForgottenPrefix(textWithGaps(block[key] ?? ""), document),
  );
}

/** An attribute that the server refuses is for `valid/placement`, unless we can name the one that would let it run. */
function isLeftToValidation(
  { block: { LTarget: target }, blocksPlacement }: PlacementFlaw,
  version: NomadVersion,
): boolean {
  if (typeof target !== "string" || !isRefusedAttribute(target, version)) return false;
  return !blocksPlacement || withRightPrefixes(target.replace(/[${}]/g, "")) === undefined;
}

function flawOf(
  block: PlacementFlaw["block"],
  key: PlacementFlaw["key"],
  { cause, help }: TargetFault,
  effect: string,
  blocksPlacement: boolean = false,
): PlacementFlaw {
  return { block, key, blocksPlacement, message: `${cause}, so ${effect}.`, help };
}

function constraintFlaw(constraint: Constraint, context: RuleContext): PlacementFlaw | undefined {
  const verdict = verdictOn(constraint, context);
  if (!verdict) return undefined;
  return verdict.matches === "none"
    ? flawOf(constraint, verdict.key, verdict, "no node passes this constraint", true)
    : flawOf(constraint, verdict.key, verdict, "this constraint does not tell nodes apart as intended");
}

function affinityFlaw(affinity: Constraint, context: RuleContext): PlacementFlaw | undefined {
  const verdict = verdictOn(affinity, context);
  const effect =
    verdict?.matches === "none" ? "this affinity never applies" : "this affinity prefers no node to another";
  return verdict && flawOf(affinity, verdict.key, verdict, effect);
}

function spreadFlaw(spread: Spread): PlacementFlaw | undefined {
  const fault = sameOnEveryNode(spread.Attribute) ?? whyUnresolved(spread.Attribute);
  return fault && flawOf(spread, "Attribute", fault, "nothing is spread");
}

function propertyFlaw(constraint: Constraint, groups: readonly Partial<Group>[]): PlacementFlaw | undefined {
  const missing = whyUnresolved(constraint.LTarget);
  if (missing) return flawOf(constraint, "LTarget", missing, "no node passes this constraint", true);
  const fault = sameOnEveryNode(constraint.LTarget);
  if (!fault) return undefined;
  const limit = Number(known(constraint.RTarget || "1"));
  return groups.reduce((sum, { Count }) => sum + (known(Count) ?? 0), 0) > limit
    ? flawOf(constraint, "LTarget", fault, `all nodes count as one, and placement stops after ${limit}`, true)
    : flawOf(constraint, "LTarget", fault, "all nodes count as one");
}

function sameOnEveryNode(target: Maybe<string> | undefined): TargetFault | undefined {
  return target && isLiteral(target) ? literalFault(target) : undefined;
}

import { known, type Maybe } from "../../hcl/values/unknown.js";
import type { Constraint, Group, Job } from "../../jobspec/model/index.js";
import { memoise } from "../../support/memo.js";
import { isEquality, isInequality } from "./operators.js";
import { isLiteral, isReference } from "./targets.js";

/** A test of one property of the node against fixed text. */
export interface PropertyTest {
  readonly target: string;
  readonly operator: string;
  readonly value: string;
  /** The field that holds the value. */
  readonly key: "LTarget" | "RTarget";
}

/** Many nodes share the values under `storage` and `cgroup`, in spite of their names. */
const UNIQUE_TARGET = /^\$\{(?:node|attr|meta)\.unique\.(?!storage\.|cgroup\.)[^}]+\}$/;

type Level = Pick<Group, "Constraints" | "Affinities" | "Spreads">;

/** The job, then each group followed by its tasks: all that can hold constraints and affinities. */
export const placementLevels = memoise((job: Job): readonly Level[] => {
  const levels: Level[] = [job];
  for (const group of job.TaskGroups) {
    levels.push(group);
    for (const task of group.Tasks) levels.push(task);
  }
  return levels;
});

/** The constraints that a node must pass to run the group, outermost first. */
export function constraintsOn(job: Job, group: Group): readonly Constraint[] {
  const all = (job.Constraints ?? []).concat(group.Constraints ?? []);
  for (const task of group.Tasks) for (const constraint of task.Constraints ?? []) all.push(constraint);
  return all;
}

export function propertyTestOf({ LTarget, Operand, RTarget = "" }: Constraint): PropertyTest | undefined {
  const operator = known(Operand);
  if (operator === undefined) return undefined;
  if (isReference(LTarget) && isLiteral(RTarget)) return { target: LTarget, operator, value: RTarget, key: "RTarget" };
  return isLiteral(LTarget) && isReference(RTarget) && (isEquality(operator) || isInequality(operator))
    ? { target: RTarget, operator, value: LTarget, key: "LTarget" }
    : undefined;
}

/** The property that the constraint holds to one value, which need not be known. */
export function pinnedTarget({ LTarget, Operand, RTarget }: Constraint): string | undefined {
  if (!isEquality(Operand) || isReference(LTarget) === isReference(RTarget)) return undefined;
  return known<string>((isReference(LTarget) ? LTarget : RTarget) as Maybe<string>);
}

export function pinsToOneNode(constraint: Constraint): boolean {
  return UNIQUE_TARGET.test(pinnedTarget(constraint) ?? "");
}

/** Whether it is a `distinct_hosts` that is not turned off. An unknown switch gives undefined. */
export function separatesHosts({ Operand, RTarget = "" }: Constraint): boolean | undefined {
  if (Operand !== "distinct_hosts") return false;
  return typeof RTarget === "string" ? !/^(?:0|f|F|false|False|FALSE)$/.test(RTarget) : undefined;
}

/** The job's datacenters, if each is named in full. */
export function listedDatacenters({ Datacenters, Multiregion }: Job): readonly string[] | undefined {
  const names = known(Datacenters);
  const isName = (name: Maybe<string>): name is string => typeof name === "string" && !name.includes("*");
  return !Multiregion && names?.every(isName) ? [...new Set(names)] : undefined;
}

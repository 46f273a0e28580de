import { TaskEnvironment } from "../../../analysis/environment/environment.js";
import {
  ALLOCATION_NAMES,
  cleanName,
  CONDITIONAL_NAMES,
  FAMILIES,
  TASK_NAMES,
} from "../../../analysis/environment/names.js";
import { absenceOf } from "../../../analysis/environment/nomad-names.js";
import type { RuntimeReference, Usage } from "../../../analysis/environment/references.js";
import { fixedNames } from "../../../analysis/placement/attributes.js";
import { known } from "../../../hcl/values/unknown.js";
import type { Document } from "../../../jobspec/document.js";
import type { Group, Task } from "../../../jobspec/model/index.js";
import type { NomadVersion } from "../../../jobspec/version.js";
import { around, type Place } from "../../sketch/place.js";

const PLACEMENT = ["constraint", "affinity", "spread"];

/** The group and task around a place. Where a `dynamic` block makes them, its first stands for all. */
export function modelAt(place: Place, job: Document | undefined): { group?: Group; task?: Task } {
  const pick = <Block extends Group | Task>(type: string, blocks: readonly Block[]): Block | undefined => {
    const item = around(place, type);
    if (item?.name === "content") return blocks.find((block) => job?.source?.originOf(block).generated);
    return item && blocks.find(({ Name }) => Name === item.labels[0]?.text);
  };
  const groups = job?.job?.TaskGroups ?? [];
  // A task directly in a job gets a group of its name.
  const group = pick("group", groups) ?? pick("task", groups);
  return { group, task: pick("task", group?.Tasks ?? []) };
}

/** The names that Nomad fills in at a place: exactly those of its own that the rules would not report there. */
export function runtimeNames(place: Place, job: Document | undefined, version: NomadVersion): string[] {
  const types = [...place.blocks.map(({ name }) => name), place.item?.name];
  if (types.some((type) => PLACEMENT.includes(type ?? ""))) return [...fixedNames()];
  const { group, task } = modelAt(place, job);
  if (!group || !job?.job || !job.source) return [];
  const ofGroup = new TaskEnvironment(job.job, group, job.source);
  const environment = task ? ofGroup.forTask(task) : ofGroup;
  const usage = (["env", "meta", "config"] as Usage[]).find((type) => types.includes(type)) ?? "setting";

  const declared = FAMILIES.flatMap(({ prefix, subject }) =>
    environment
      .declared(subject)
      .flatMap(({ names }) => [...names].flatMap((name) => [prefix + name, prefix + cleanName(name)])),
  );
  const nomads = [...ALLOCATION_NAMES, ...TASK_NAMES, ...CONDITIONAL_NAMES.keys(), ...declared].filter(
    (name) => !absenceOf({ name, environment, place: usage } as RuntimeReference, version),
  );
  const own = usage === "env" || usage === "meta" ? [] : Object.keys(known(task?.Env) ?? {});
  return [...nomads, ...own, ...[...fixedNames()].filter((name) => name.startsWith("attr."))];
}

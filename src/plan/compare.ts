// What deploying one version of a job does to another that is running.
import { isUnknown } from "../hcl/values/unknown.js";
import type { JobDocument } from "../jobspec/document.js";
import { GROUP, JOB } from "../jobspec/fields/job.js";
import type { Group, Job, Service } from "../jobspec/model/index.js";
import type { NomadVersion } from "../jobspec/version.js";
import { Differ, titleOf, type Block, type Difference, type Place } from "./differences.js";
import { Presenter } from "./fields.js";
import { pairUp } from "./pairs.js";
import type { Effect, FieldChange, GroupPlan, JobPlan, Warning } from "./plan.js";
import { narrowsPlacement, replaces } from "./replacing.js";
import { NO_SIZE, sizeOf } from "./size.js";
import { isNewEachTime, spelled } from "./unknowns.js";
import { allAtOnce, keepsRunning, launchesJobs, lostDisk, mayMove, NEXT_LAUNCH, refusal } from "./warnings.js";

export type Outcome = Pick<JobPlan, "groups" | "warnings">;

const asBlock = (model: Job | Group): Block => model as unknown as Block;

/** The group of a new job, or one that a job gains. */
export function created(group: Group, version: NomadVersion): GroupPlan {
  const effect = group.Count === 0 ? "none" : "create";
  return { name: spelled(group.Name), effect, fields: [], before: NO_SIZE, after: sizeOf(group, version) };
}

export function stopped(group: Group, version: NomadVersion): GroupPlan {
  const effect = group.Count === 0 ? "none" : "stop";
  return { name: spelled(group.Name), effect, fields: [], before: sizeOf(group, version), after: NO_SIZE };
}

/** Undefined if the two are the same job. */
export function compareJobs(before: JobDocument, after: JobDocument, version: NomadVersion): Outcome | undefined {
  const [was, is] = [before.job, after.job];
  const differ = new Differ(before, after, version);
  const top: Place = {
    path: "job.",
    subject: titleOf("job", asBlock(is), JOB),
    before: asBlock(was),
    after: asBlock(is),
  };
  const shared = [...differ.differences(top, JOB)];
  const pairs = pairUp(was.TaskGroups, is.TaskGroups, [({ Name }) => spelled(Name)]).map((pair) => {
    const [old, now] = pair;
    const place = old && now && { path: "", subject: "", before: asBlock(old), after: asBlock(now), parent: top };
    return { pair, own: place ? withoutEchoes([...differ.differences(place, GROUP)]) : undefined };
  });
  // A value such as `uuidv4()` replaces allocations whenever the job is deployed, but is no edit.
  const isEdit = (each: Difference): boolean => !isNewEachTime(each.before) || !isNewEachTime(each.after);
  if (!shared.some(isEdit) && pairs.every(({ own }) => own && !own.some(isEdit))) return undefined;

  const presenter = new Presenter([before, after]);
  const refused = refusal(was, is);
  const isElsewhere = shared.some(({ path, isSure }) => path === "job.region" && isSure);
  const isDormant = launchesJobs(was) && launchesJobs(is) && refused.length === 0;
  const warnings: Warning[] = isElsewhere ? [keepsRunning(was, "The region has changed")] : [...refused];
  if (isDormant) warnings.push(NEXT_LAUNCH);

  const groups = pairs.map(({ pair: [old, now], own = [] }): GroupPlan => {
    if (!old) return { ...created(now, version), ...(isDormant && { effect: "none" }) };
    if (!now) {
      warnings.push(...lostDisk(old));
      return { ...stopped(old, version), ...((isDormant || isElsewhere) && { effect: "none" }) };
    }
    const all = [...shared, ...own];
    const fields = all.map((each) =>
      presenter.change(each, !replaces(each, now, version) ? "in-place" : each.isSure ? "replace" : "unknown"),
    );
    const sizes = { before: sizeOf(old, version), after: sizeOf(now, version) };
    const plan = { name: spelled(now.Name), effect: effectOf(old, now, own, fields), fields, ...sizes };
    if (isElsewhere) return { ...plan, effect: "create" };
    if (refused.length > 0) return { ...plan, effect: "replace" };
    if (isDormant) return { ...plan, effect: "none" };
    if (plan.effect === "replace") warnings.push(...allAtOnce(is, old, now));
    if (plan.effect === "in-place" && all.some(narrowsPlacement)) warnings.push(mayMove(now));
    return plan;
  });
  return { groups, warnings };
}

function effectOf(before: Group, after: Group, own: readonly Difference[], fields: readonly FieldChange[]): Effect {
  const has = (effect: Effect): boolean => fields.some((field) => field.effect === effect);
  const isRecounted = own.some(({ path }) => path === "count");
  if (after.Count === 0) return before.Count === 0 ? "none" : "stop";
  if (before.Count === 0) return isUnknown(after.Count) ? "unknown" : "create";
  if (has("replace")) return "replace";
  if (has("unknown") || (isRecounted && isUnknown(after.Count))) return "unknown";
  return fields.length > 0 ? "in-place" : "none";
}

/** The server gives a native Connect service to the group's only task. */
function namesOnlyTask({ path, place }: Difference): boolean {
  const [service, group] = [place.after, place.parent?.after] as unknown as [Service, Group];
  return path === "service.task" && service.Connect?.Native === true && group.Tasks.length === 1;
}

/** A task that takes its `restart` from the group would repeat each change of that. */
function withoutEchoes(differences: readonly Difference[]): Difference[] {
  const ofGroup = differences.filter(({ path }) => path.startsWith("restart."));
  const echoes = (inner: Difference): boolean =>
    ofGroup.some(
      ({ path, before, after }) => inner.path === `task.${path}` && inner.before === before && inner.after === after,
    );
  return differences.filter((each) => !echoes(each) && !namesOnlyTask(each));
}

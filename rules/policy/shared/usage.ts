// What a job reserves once it runs, as the scheduler counts it. `demands.ts` has the most that it may ever take.
import { Unknown } from "../../../src/hcl/values/unknown.js";
import { HOLE } from "../../../src/jobspec/decode/free-form.js";
import { isUnknown, type Group, type Maybe } from "../../api.js";
import { at, type PolicyContext, type Site } from "./define-policy.js";
import { demandAt, largest, repeated, sum, times, type Demand } from "./demands.js";
import { workloadsOf, type Workload } from "./workloads.js";

/** What stands for the numbers that no job file has. */
export interface Assumptions {
  readonly systemNodes?: number;
  readonly concurrentRuns?: number;
  readonly coreMHz?: number;
  readonly unknownCount?: number;
}

export type Measure = "CPU" | "MemoryMB" | "Allocations";
type Context = Pick<PolicyContext<Assumptions>, "job" | "source" | "version" | "options">;
type Phase = "sidecar" | "prestart" | "main" | "poststop";

/** At least `least`, and more unless the option says how many. */
function assumed(place: Site, given: number | undefined, least: number, option: keyof Assumptions): Demand {
  if (given !== undefined) return demandAt(place, given);
  return { least, place, gaps: [{ place, value: new Unknown(option, "option") }] };
}

export function usageOf(context: Context, measure: Measure): Demand {
  const { job, source } = context;
  const groups = job.TaskGroups.map((group) => {
    const each = measure === "Allocations" ? demandAt(at(group), 1) : allocationOf(context, group, measure);
    return repeated(context, group, times(countOf(context, group), each));
  });
  const open = source.blocks.filter(({ origin }) => origin.node?.body.open && MAY_ADD.includes(origin.name));
  return times(copiesOf(context), sum(at(job), [...groups, ...open.map(({ block }) => demandAt(at(block), HOLE))]));
}

/** The blocks in which another tool's template may write what counts. */
const MAY_ADD = ["job", "group", "task", "resources", "service", "connect", "sidecar_task"];

/** How many times over the job runs at once. */
function copiesOf({ job, options }: Context): Demand {
  const { Type: type, Periodic: periodic, ParameterizedJob: parameterized } = job;
  const isSystem = type === "system" || type === "sysbatch" || isUnknown(type);
  const nodes = isSystem ? assumed(at(job, "Type"), options.systemNodes, 1, "systemNodes") : demandAt(at(job), 1);
  const launcher = parameterized ?? (periodic?.ProhibitOverlap === true ? undefined : periodic);
  return launcher ? times(assumed(at(launcher), options.concurrentRuns, 1, "concurrentRuns"), nodes) : nodes;
}

/** In all of the job's regions. A `count` of 0 takes each region's. */
function countOf({ job, options }: Context, group: Group): Demand {
  const written = (block: object, count: Maybe<number> | undefined): Demand =>
    demandAt(at(block, "Count"), isUnknown(count) ? (options.unknownCount ?? count) : count);
  const regions = job.Multiregion?.Regions ?? [];
  if (regions.length === 0) return written(group, group.Count);
  return sum(
    at(group),
    regions.map((region) => (group.Count === 0 ? written(region, region.Count) : written(group, group.Count))),
  );
}

/** Tasks that never run at the same time share what they reserve. */
function allocationOf(context: Context, group: Group, measure: "CPU" | "MemoryMB"): Demand {
  const workloads = workloadsOf(group, context.version);
  const inPhase = (phase: Phase): Demand =>
    sum(
      at(group),
      workloads
        .filter((each) => phaseOf(each) === phase)
        .map((each) => repeated(context, each.block, reservedBy(context, each, measure))),
    );
  const running = sum(at(group), [inPhase("sidecar"), largest(inPhase("main"), [inPhase("prestart")])]);
  return largest(running, [inPhase("poststop")]);
}

/** A task whose phase is not known counts as a sidecar, which takes the most. */
function phaseOf({ written, injected }: Workload): Phase {
  if (injected) return "sidecar";
  const { Hook: hook, Sidecar: isSidecar } = (written && "Lifecycle" in written && written.Lifecycle) || {};
  if (isUnknown(hook) || (hook === "prestart" && isSidecar)) return "sidecar";
  return hook === "prestart" || hook === "poststop" ? hook : "main";
}

function reservedBy({ options }: Context, { written, injected, block }: Workload, measure: "CPU" | "MemoryMB"): Demand {
  const resources = written?.Resources;
  const placeOf = (key: string): Site => (resources ? at(resources, key) : at(block, "Connect"));
  if (measure === "MemoryMB") {
    const memory = demandAt(placeOf("MemoryMB"), injected?.memoryMB ?? resources?.MemoryMB);
    return sum(memory.place, [memory, demandAt(placeOf("SecretsMB"), resources?.SecretsMB)]);
  }
  if (!resources?.Cores) return demandAt(placeOf("CPU"), injected?.cpu ?? resources?.CPU);
  return times(demandAt(placeOf("Cores"), resources.Cores), assumed(placeOf("Cores"), options.coreMHz, 0, "coreMHz"));
}

import { isUnknown, type Group, type Job, type Maybe, type Scaling, type Unknown } from "../../api.js";
import { at, type Site, type PolicyContext } from "./define-policy.js";
import type { Workload } from "./workloads.js";

/** How much of something a job asks for. */
export interface Demand {
  /** What is certain: unknown values count as 0, so a cap that this passes is passed whatever they are. */
  readonly least: number;
  /** Where most of it is asked for. */
  readonly place: Site;
  /** The unknown values that may raise it. */
  readonly gaps: readonly { readonly place: Site; readonly value: Unknown }[];
}

export type Resource = "CPU" | "Cores" | "MemoryMB" | "Devices";

export function demandAt(place: Site, value: Maybe<number> = 0): Demand {
  return isUnknown(value)
    ? { least: 0, place, gaps: [{ place, value }] }
    : { least: Math.max(value, 0), place, gaps: [] };
}

export function largest(first: Demand, others: readonly Demand[]): Demand {
  const top = others.reduce((most, each) => (each.least > most.least ? each : most), first);
  return { ...top, gaps: [first, ...others].flatMap(({ gaps }) => gaps) };
}

export function sum(place: Site, demands: readonly Demand[]): Demand {
  const least = demands.reduce((total, each) => total + each.least, 0);
  return { ...largest(demandAt(place), demands), least };
}

const isNothing = ({ least, gaps }: Demand): boolean => least === 0 && gaps.length === 0;

export function times(count: Demand, each: Demand): Demand {
  if (isNothing(count) || isNothing(each)) return demandAt(each.place);
  return { least: count.least && count.least * each.least, place: each.place, gaps: [...count.gaps, ...each.gaps] };
}

/** A block that may be there any number of times adds nothing certain. */
export function repeated({ source }: Pick<PolicyContext, "source">, block: object, demand: Demand): Demand {
  const value = source.uncertainty(block);
  return value && !isNothing(demand) ? demandAt(at(block), value) : demand;
}

const ceilingOf = (scaling: Scaling): Demand => demandAt(at(scaling, "Max"), scaling.Max);

/** The most allocations that a group can have in one region. A `count` of 0 takes the region's. */
export function countOf(group: Group, job: Job): Demand {
  const regions = group.Count === 0 ? (job.Multiregion?.Regions ?? []) : [];
  return largest(demandAt(at(group, "Count"), group.Count), [
    ...(group.Scaling ? [ceilingOf(group.Scaling)] : []),
    ...regions.map((region) => demandAt(at(region, "Count"), region.Count)),
  ]);
}

/** The most that one task can take. */
export function demandOf(context: PolicyContext, { written, injected, block }: Workload, resource: Resource): Demand {
  const resources = written?.Resources;
  const field = (key: string, value: Maybe<number> | undefined): Demand =>
    demandAt(resources ? at(resources, key) : at(block, "Connect"), value);
  const scaled = (type: string): Demand[] =>
    (written && "ScalingPolicies" in written ? (written.ScalingPolicies ?? []) : [])
      .filter(({ Type }) => Type === type || isUnknown(Type))
      .map(ceilingOf);
  switch (resource) {
    case "CPU":
      return largest(field("CPU", injected?.cpu ?? resources?.CPU), scaled("vertical_cpu"));
    case "Cores":
      return field("Cores", resources?.Cores);
    case "MemoryMB": {
      const limit = field("MemoryMaxMB", resources?.MemoryMaxMB === -1 ? Infinity : resources?.MemoryMaxMB);
      const memory = largest(field("MemoryMB", injected?.memoryMB ?? resources?.MemoryMB), [
        limit,
        ...scaled("vertical_mem"),
      ]);
      return sum(memory.place, [memory, field("SecretsMB", resources?.SecretsMB)]);
    }
    case "Devices":
      return sum(
        at(block),
        (resources?.Devices ?? []).map((device) =>
          repeated(context, device, demandAt(at(device, "Count"), device.Count)),
        ),
      );
  }
}

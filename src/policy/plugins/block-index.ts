import type { ProjectJob, ProjectPlace } from "../../engine/rule.js";
import type { Path } from "../../jobspec/source/source-map.js";

/** Leads from a block of any job back to that job, whose source map is gone by the time the project is checked. */
export class BlockIndex {
  private readonly owners = new Map<unknown, ProjectJob<unknown>>();
  private readonly unread: ProjectJob<unknown>[];

  constructor(jobs: readonly ProjectJob<unknown>[]) {
    for (const job of jobs) this.owners.set(job.summary, job);
    this.unread = jobs.toReversed();
  }

  placeOf(block: object, field: string | Path = []): ProjectPlace {
    // Most checks report nothing, or a job itself, so blocks are indexed only as far as needed.
    while (!this.owners.has(block) && this.unread.length > 0) {
      const next = this.unread.pop() as ProjectJob<unknown>;
      pathWithin(next.summary, (each) => !this.owners.set(each, next));
    }
    const job = this.owners.get(block);
    const path = job && pathWithin(job.summary, (each) => each === block);
    if (!job || !path) throw new TypeError("this object is not a block of any job; give a block and a path");
    return { job, path: [...path, ...[field].flat()] };
  }
}

/** The path to the first object that passes the test. */
function pathWithin(value: unknown, test: (each: object) => boolean): Path | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (!Array.isArray(value) && test(value)) return [];
  for (const [key, child] of Object.entries(value)) {
    const rest = pathWithin(child, test);
    if (rest) return [Array.isArray(value) ? Number(key) : key, ...rest];
  }
  return undefined;
}

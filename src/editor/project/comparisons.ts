import { isDeepStrictEqual } from "node:util";
import type { ProjectJob, Rule, SummariesContext } from "../../engine/rule.js";

type Context = SummariesContext<unknown>;
type Job = ProjectJob<unknown>;

interface Comparison {
  readonly jobs: readonly Job[];
  readonly said: readonly Parameters<Context["report"]>[];
}

const isSame = (a: Job, b: Job | undefined): boolean =>
  a.file === b?.file && (a.summary === b.summary || isDeepStrictEqual(a.summary, b.summary));

/** What each rule across jobs said last. Most edits change no summary, and then it need not look at them all again. */
export class Comparisons {
  private readonly last = new Map<string, Comparison>();

  async compare(rule: Rule, context: Context, environment: string | undefined): Promise<void> {
    const { jobs, report } = context;
    const key = `${rule.id} ${environment}`;
    const before = this.last.get(key);
    let said: Parameters<Context["report"]>[] = [];
    if (before?.jobs.length === jobs.length && jobs.every((job, index) => isSame(job, before.jobs[index]))) {
      const now = new Map(before.said.length > 0 ? before.jobs.map((job, index) => [job, jobs[index] as Job]) : []);
      said = before.said.map(([job, path, details]) => {
        const related = details.related?.map((place) => ({ ...place, job: now.get(place.job) ?? place.job }));
        return [now.get(job) ?? job, path, { ...details, related }];
      });
    } else await rule.checkSummaries?.({ ...context, report: (...remark) => void said.push(remark) });
    this.last.set(key, { jobs, said });
    for (const remark of said) report(...remark);
  }
}

import type { Path } from "../jobspec/source/source-map.js";
import { causeOf, RunError } from "../support/run-error.js";
import type { Checked } from "./check.js";
import type { ProjectDetails, ProjectJob, Rule } from "./rule.js";

/** Where to find a job again. */
export interface JobAddress<Input> {
  readonly input: Input;
  readonly environment: string | undefined;
  readonly key: string | undefined;
}

export type AddressedJob<Input> = ProjectJob<unknown> & JobAddress<Input>;

/** Something that a rule says of one job, having seen them all. */
export interface ProjectRemark<Input> {
  readonly rule: Rule;
  readonly job: AddressedJob<Input>;
  readonly path: Path;
  readonly details: ProjectDetails;
}

/** The summaries of a run's jobs, for the rules that look across them. */
export class Project<Input> {
  private readonly jobs = new Map<Rule, Map<string | undefined, AddressedJob<Input>[]>>();

  add(input: Input, file: string, { summaries, environment, document: { key } }: Checked): void {
    for (const [rule, summary] of summaries) {
      const byEnvironment = this.jobs.get(rule) ?? new Map<string | undefined, AddressedJob<Input>[]>();
      const jobs = byEnvironment.get(environment) ?? [];
      jobs.push({ summary, file, input, environment, key });
      this.jobs.set(rule, byEnvironment.set(environment, jobs));
    }
  }

  /** Runs each rule on the jobs of each environment. A rule that throws goes to `fail`, and does not stop the others. */
  async check(fail: (failure: string) => void): Promise<ProjectRemark<Input>[]> {
    const remarks: ProjectRemark<Input>[] = [];
    for (const [rule, byEnvironment] of this.jobs) {
      for (const jobs of byEnvironment.values()) {
        try {
          await rule.checkSummaries?.({
            jobs,
            report: (job, path, details) => void remarks.push({ rule, job: job as AddressedJob<Input>, path, details }),
          });
        } catch (error) {
          fail(error instanceof RunError ? error.message : `The rule ${rule.id} crashed: ${causeOf(error)}`);
        }
      }
    }
    return remarks;
  }
}

import type { Path } from "../jobspec/source/source-map.js";
import { causeOf, RunError } from "../support/run-error.js";
import { compareText } from "../support/words.js";
import type { Checked } from "./check.js";
import type { ActiveRule, ProjectDetails, ProjectJob, Rule, SummariesContext } from "./rule.js";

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

/** Has a rule look at the summaries of one environment. */
export type Compare = (
  rule: Rule,
  context: SummariesContext<unknown>,
  environment: string | undefined,
) => Promise<void>;

/** The summaries of a run's jobs, for the rules that look across them. */
export class Project<Input> {
  private readonly jobs = new Map<string, Map<string | undefined, AddressedJob<Input>[]>>();
  private readonly rules = new Map<string, ActiveRule>();
  private readonly peers = new Set<Input>();

  constructor(private readonly compare: Compare = async (rule, context) => rule.checkSummaries?.(context)) {}

  get isEmpty(): boolean {
    return this.jobs.size === 0;
  }

  /** The rules see such a job, but what they say of it is dropped. */
  addPeer(input: Input, file: string, checked: Checked): void {
    this.peers.add(input);
    this.add(input, file, checked);
  }

  add(input: Input, file: string, { summaries, environment, document: { key } }: Checked): void {
    for (const [setting, summary] of summaries) {
      const { rule } = setting;
      const byEnvironment = this.jobs.get(rule.id) ?? new Map<string | undefined, AddressedJob<Input>[]>();
      const jobs = byEnvironment.get(environment) ?? [];
      jobs.push({ summary, file, input, environment, key });
      if (!this.rules.has(rule.id)) this.rules.set(rule.id, setting);
      this.jobs.set(rule.id, byEnvironment.set(environment, jobs));
    }
  }

  /** Runs each rule on the jobs of each environment. A rule that throws goes to `fail`, and does not stop the others. */
  async check(general: readonly ActiveRule[], fail: (failure: string) => void): Promise<ProjectRemark<Input>[]> {
    const remarks: ProjectRemark<Input>[] = [];
    for (const [id, first] of this.rules) {
      const { rule, options } = general.find((each) => each.rule.id === id) ?? first;
      for (const [environment, jobs] of this.jobs.get(id) ?? []) {
        jobs.sort((a, b) => compareText(a.file, b.file));
        const report: SummariesContext<unknown>["report"] = (job, path, details) =>
          void remarks.push({ rule, job: job as AddressedJob<Input>, path, details });
        try {
          await this.compare(rule, { jobs, options, report }, environment);
        } catch (error) {
          fail(error instanceof RunError ? error.message : `The rule ${rule.id} crashed: ${causeOf(error)}`);
        }
      }
    }
    return remarks.filter(({ job }) => !this.peers.has(job.input));
  }
}

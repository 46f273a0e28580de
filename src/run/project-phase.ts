// The rules across jobs see only summaries. To report on a job, its file is read again.
import type { Checked } from "../engine/check.js";
import type { AddressedJob, Project, ProjectRemark } from "../engine/project.js";
import type { ActiveRule, ProjectPlace, RuleContext } from "../engine/rule.js";
import type { ReportBuilder } from "../findings/report-builder.js";
import { givesNoJob } from "../jobspec/document.js";
import { writtenAt } from "../jobspec/jobspec.js";
import type { Input } from "../sources/input.js";
import { groupBy } from "../support/lists.js";
import { memoiseLasting } from "../support/memo.js";
import type { Location } from "../support/source-file.js";
import type { Linter } from "./linter.js";

type Remark = ProjectRemark<Input>;

const UNVERIFIED = "lint/unverified";
const MOST_NAMED = 3;

const summarisers = memoiseLasting((rules: readonly ActiveRule[]): ActiveRule[] =>
  rules
    .filter(({ rule }) => rule.summarise !== undefined || rule.id === UNVERIFIED)
    .map((setting) => ({ ...setting, rule: { ...setting.rule, check: undefined } })),
);

/**
 * Lets the rules across jobs see some that the run does not lint. Their findings belong to a run that does, so one that a
 * policy cannot take in gets only a notice.
 */
export async function addPeers(
  linter: Linter,
  peers: readonly Input[],
  project: Project<Input>,
  report: ReportBuilder,
): Promise<void> {
  const unseen: string[] = [];
  for (const input of project.isEmpty ? [] : peers) {
    const rules = summarisers(linter.rulesFor(input));
    const linted = await linter.check(input, rules).catch(() => []);
    for (const checked of linted) project.addPeer(input, input.file.path, checked);
    if (rules.some(({ rule }) => rule.category === "policy") && linted.some(isUndecided)) unseen.push(input.file.path);
  }
  const more = unseen.length > MOST_NAMED ? ` and ${unseen.length - MOST_NAMED} more` : "";
  if (unseen.length > 0)
    report.notices.push(
      `The policies across jobs could not take in all of ${unseen.slice(0, MOST_NAMED).join(", ")}${more}. Lint the whole project to see why.`,
    );
}

function isUndecided({ document, findings }: Checked): boolean {
  const isUnread = document.kind === "job" && !document.job && !givesNoJob(document);
  return isUnread || findings.some(({ setting }) => setting.rule.id === UNVERIFIED);
}

/** Takes each remark through the stages as a finding of its own job, so that comments and overrides apply to it. */
export async function reportOnProject(
  linter: Linter,
  remarks: readonly Remark[],
  report: ReportBuilder,
): Promise<void> {
  const places = await locate(
    linter,
    remarks.flatMap(({ details }) => details.related ?? []),
  );
  for (const [input, own] of groupBy(remarks, ({ job }) => job.input)) {
    const rules = linter.rulesFor(input).flatMap((setting): ActiveRule[] => {
      const said = own.filter(({ rule }) => rule.id === setting.rule.id);
      if (said.length === 0) return [];
      const check = (context: RuleContext): void => said.forEach((remark) => repeat(remark, context, places));
      return [{ ...setting, rule: { ...setting.rule, check, summarise: undefined }, isRepeat: true }];
    });
    report.addFindings((await linter.lint(input, rules)).outcome);
  }
}

function repeat(
  { job, path, details }: Remark,
  context: RuleContext,
  places: ReadonlyMap<ProjectPlace, Location>,
): void {
  if (job.environment !== context.run.environment || job.key !== context.document.key) return;
  const related = details.related?.flatMap((place) => {
    const location = places.get(place);
    return location ? { location, label: place.label } : [];
  });
  context.report(context.job, path as ["ID"], { ...details, related });
}

async function locate(linter: Linter, places: readonly ProjectPlace[]): Promise<Map<ProjectPlace, Location>> {
  const locations = new Map<ProjectPlace, Location>();
  const jobOf = (place: ProjectPlace): AddressedJob<Input> => place.job as AddressedJob<Input>;
  for (const [input, inInput] of groupBy(places, (place) => jobOf(place).input)) {
    for (const [name, own] of groupBy(inInput, (place) => jobOf(place).environment)) {
      const environment = linter.deployments.environmentsOf(input).find((each) => each?.name === name);
      for (const document of await linter.read(input, environment)) {
        const { source, job, key } = document;
        for (const place of own)
          if (source && job && jobOf(place).key === key)
            locations.set(place, writtenAt(document, source.locate(job, place.path).location));
      }
    }
  }
  return locations;
}

// The rules across jobs see only summaries. To report on a job, its file is read again.
import type { AddressedJob, Project, ProjectRemark } from "../engine/project.js";
import type { ActiveRule, ProjectPlace, RuleContext } from "../engine/rule.js";
import type { ReportBuilder } from "../findings/report-builder.js";
import { writtenAt } from "../jobspec/jobspec.js";
import type { Input } from "../sources/input.js";
import { groupBy } from "../support/lists.js";
import { memoiseLasting } from "../support/memo.js";
import type { Location } from "../support/source-file.js";
import type { Linter } from "./linter.js";

type Remark = ProjectRemark<Input>;

const summarisers = memoiseLasting((rules: readonly ActiveRule[]): ActiveRule[] =>
  rules.flatMap((setting) =>
    setting.rule.summarise ? { ...setting, rule: { ...setting.rule, check: undefined } } : [],
  ),
);

/** Lets the rules across jobs see some that the run does not lint. What cannot be read is no concern of this run. */
export async function addPeers(linter: Linter, peers: readonly Input[], project: Project<Input>): Promise<void> {
  for (const input of project.isEmpty ? [] : peers) {
    const linted = await linter.check(input, summarisers(linter.rulesFor(input))).catch(() => []);
    for (const checked of linted) project.addPeer(input, input.file.path, checked);
  }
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

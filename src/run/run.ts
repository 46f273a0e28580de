import { Project, type Compare } from "../engine/project.js";
import type { Report } from "../findings/finding.js";
import { ReportBuilder } from "../findings/report-builder.js";
import { withoutStandIns } from "../findings/stand-ins.js";
import type { Input } from "../sources/input.js";
import type { Baselines } from "./baselines.js";
import type { Linted, Linter } from "./linter.js";
import { addPeers, reportOnProject } from "./project-phase.js";

/** What a run works on. */
export interface Found {
  /** Specifications that jobs are checked against, whether or not they are among the inputs. */
  readonly specs: readonly Input[];
  /** Jobs that the rules across jobs see, but that are not linted. */
  readonly peers?: readonly Input[];
  /** The rules across jobs see only some of the project. */
  readonly seesPart?: boolean;
  /** The folders of which the run lints every job, in every environment. */
  readonly wholeFolders?: readonly string[];
  readonly inputs: Iterable<Input> | AsyncIterable<Input>;
}

export interface Request {
  /** The find stage. What it cannot read goes to the report. */
  readonly find: (report: ReportBuilder) => Promise<Found>;
  /** Changes what an input came to, as `--fix` does. */
  readonly revise?: ((linted: Linted) => Promise<Linted>) | undefined;
  readonly baselines?: Baselines | undefined;
  /** Stands before the rules across jobs, as an editor does to spare them what they have seen. */
  readonly compare?: Compare | undefined;
}

/** One whole run, for every entry point. Whatever goes wrong with one input, the others are still linted. */
export async function run(linter: Linter, { find, revise, baselines, compare }: Request): Promise<Report> {
  const report = new ReportBuilder(linter.setup.failures);
  linter.deployments.readVarFiles();
  const { specs, peers = [], seesPart = false, wholeFolders = [], inputs } = await find(report);
  linter.seesPart = seesPart;
  const { config, settings } = linter.setup;
  const exceptions = config.layers.some((layer) => layer.exceptions.length > 0)
    ? new (await import("../findings/exceptions/review.js")).ExceptionReview(config)
    : undefined;

  // A specification that cannot be read is reported where it is linted.
  for (const spec of specs) for (const document of await linter.read(spec).catch(() => [])) linter.specs.add(document);

  const project = new Project<Input>(compare);
  for await (const found of inputs) {
    try {
      const linted = await linter.lint(found);
      const { input, checked, outcome } = (await revise?.(linted)) ?? linted;
      for (const each of checked) project.add(input, input.file.path, each);
      baselines?.observe(input.file.path, checked);
      exceptions?.observe(input.absolute, checked);
      report.add(outcome);
    } catch (error) {
      report.fail(found.file.path, error);
    }
  }

  await addPeers(linter, peers, project, report);
  const { rules } = settings.forFile(undefined);
  await reportOnProject(linter, await project.check(rules, (failure) => report.failures.add(failure)), report);
  exceptions?.addNotes(report, rules, wholeFolders);
  const whole = report.build();
  return withoutStandIns((await baselines?.apply(whole)) ?? whole);
}

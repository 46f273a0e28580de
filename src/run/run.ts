import { Project } from "../engine/project.js";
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
  readonly inputs: Iterable<Input> | AsyncIterable<Input>;
}

export interface Request {
  /** The find stage. What it cannot read goes to the report. */
  readonly find: (report: ReportBuilder) => Promise<Found>;
  /** Changes what an input came to, as `--fix` does. */
  readonly revise?: ((linted: Linted) => Promise<Linted>) | undefined;
  readonly baselines?: Baselines | undefined;
}

/** One whole run, for every entry point. Whatever goes wrong with one input, the others are still linted. */
export async function run(linter: Linter, { find, revise, baselines }: Request): Promise<Report> {
  const report = new ReportBuilder(linter.setup.failures);
  linter.deployments.readVarFiles();
  const { specs, peers = [], inputs } = await find(report);

  // A specification that cannot be read is reported where it is linted.
  for (const spec of specs) for (const document of await linter.read(spec).catch(() => [])) linter.specs.add(document);

  const project = new Project<Input>();
  for await (const found of inputs) {
    try {
      const linted = await linter.lint(found);
      const { input, checked, outcome } = (await revise?.(linted)) ?? linted;
      for (const each of checked) project.add(input, input.file.path, each);
      baselines?.observe(input.file.path, checked);
      report.add(outcome);
    } catch (error) {
      report.fail(found.file.path, error);
    }
  }

  await addPeers(linter, peers, project);
  await reportOnProject(linter, await project.check((failure) => report.failures.add(failure)), report);
  const whole = report.build();
  return withoutStandIns((await baselines?.apply(whole)) ?? whole);
}

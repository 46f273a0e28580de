// `nomad-lint plan`: finds and reads the jobs twice, and compares those that the change may bear on.
import { dirname, resolve } from "node:path";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { Planner, type Deployed } from "../../plan/jobs.js";
import type { Plan } from "../../plan/plan.js";
import { GitChanges } from "../../sources/git/changes.js";
import { FilesBefore } from "../../sources/git/files-before.js";
import { Git } from "../../sources/git/git.js";
import { isSelfContained } from "../../sources/self-contained.js";
import { DISK, kindAt, RecordedFiles } from "../../support/files.js";
import { isInside } from "../../support/paths.js";
import { causeOf } from "../../support/run-error.js";
import type { LintOptions } from "../options.js";
import { findInputs } from "./find.js";
import { configOf, Side, type Refusal } from "./side.js";

export interface PlanRequest {
  readonly ref: string;
  readonly paths: readonly string[];
  readonly refusalOf: Refusal;
  /** Hears what the user should know, but is no part of the plan. */
  readonly tell: (message: string) => void;
}

export async function plan(options: LintOptions, { ref, paths, refusalOf, tell }: PlanRequest): Promise<Plan> {
  const git = new Git(options.cwd, "--base");
  const base = git.mergeBase(ref);
  const changes = new GitChanges(git, base, DISK);
  const files = new FilesBefore(git, base, changes, DISK);

  const settings = new RecordedFiles(DISK);
  const config = await configOf(settings, options);
  const after = new Side(options, config, DISK, options.environment, refusalOf);
  after.linter.deployments.readVarFiles();

  // The change may be the one that adds a file which a flag names, or an environment.
  const existed = (path: string | undefined): boolean =>
    path !== undefined && kindAt(files, resolve(options.cwd, path)) !== undefined;
  const formerOptions: LintOptions = {
    ...options,
    config: existed(options.config) ? options.config : undefined,
    varFiles: options.varFiles?.filter(existed),
    environment: undefined,
  };
  const isReconfigured = changes.affect(settings);
  const sideWith = (former: typeof config): Side =>
    new Side(formerOptions, former, files, options.environment, refusalOf);
  let before = sideWith(config);
  try {
    if (isReconfigured) before = sideWith(await configOf(files, formerOptions));
  } catch (error) {
    tell(`The config at the base cannot be read, so the working tree's is used for both sides.\n${causeOf(error)}`);
  }

  const { edited, outside } = await findInputs(before, after, changes, paths);
  const planner = new Planner(after.linter.deployments.version);
  const mayBeLoaded = [...changes.paths].filter(
    (path) => !looksLikeJob((after.inputs.get(path) ?? before.inputs.get(path))?.file.text ?? ""),
  );
  for (const path of new Set([...before.inputs.keys(), ...after.inputs.keys()])) {
    const [was, is] = [before.inputs.get(path), after.inputs.get(path)];
    const isKept =
      was &&
      is &&
      !edited.has(path) &&
      !was.load === !is.load &&
      (!isReconfigured || before.settingsOf(was) === after.settingsOf(is));
    if (isKept && isSelfContained(is) && !changes.affect(after.varFilesOf(is))) continue;
    const now = await after.read(is);
    const isUnaffected = isKept && !changes.affect(now.record);
    const unseen = isUnaffected && !is.load ? now.jobs.flatMap(withUnseenReads) : [];
    if (unseen.length > 0 && mayBeLoaded.some((each) => isInside(dirname(path), each))) planner.add(unseen, unseen);
    // A renderer's job also depends on what led to it, which may be gone.
    if (isUnaffected && !is.load) continue;
    const former = await before.read(was);
    if (!isUnaffected || changes.affect(former.record)) planner.add(former.jobs, now.jobs);
  }
  for (const input of outside)
    planner.add(
      (await before.read(input)).jobs.map((job) => ({ ...job, isOutside: true })),
      [],
    );
  return { version: 1, base, jobs: planner.finish() };
}

const COMPUTED_PATH = /\bfile\w*\([^)\n]*\b(?:var|local)\./;

/** The job, marked as unreadable, if it may load files that no record shows. */
function withUnseenReads(job: Deployed): Deployed[] {
  if (job.obstacle !== undefined) return [job];
  const { file, source } = job.document;
  if (!COMPUTED_PATH.test(file.text) || !source?.scope.hasUnknownVariable()) return [];
  return [{ ...job, obstacle: "It may load a changed file, by a name that is not known. Give its variables values." }];
}

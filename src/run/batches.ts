// The rules' code is larger than a processor's cache, so they are quicker on a batch of jobs than on each job alone.
import { checkDocuments } from "../engine/check.js";
import { needsConfirming, type Input } from "../engine/input.js";
import { lintedOf, type Linted, type Linter, type Opened } from "../engine/linter.js";
import type { IsOnlyCounted } from "../engine/present.js";
import { forgetJobs } from "../support/memo.js";

const MOST_FILES = 12;
/** A batch is in memory all at once. This is about 50 KB of ordinary jobs. */
const MOST_WEIGHT = 1500;
const CHARACTERS_PER_WEIGHT = 100;
const STEPS_PER_WEIGHT = 10;

/** Takes the outcome of one file, or what `outcome` throws as that file's failure. */
export type Settle = (input: Input, outcome: () => Linted | Promise<Linted>) => Promise<void>;

/** Gives the same outcomes as `linter.lint` on each input, for rules that share no state from job to job. */
export async function lintInBatches(
  linter: Linter,
  inputs: readonly Input[],
  settle: Settle,
  isOnlyCounted?: IsOnlyCounted,
): Promise<void> {
  const broken = new Map<Input, Promise<Linted>>();
  for (let next = 0; next < inputs.length;) {
    const { rules } = linter.settings.forFile(inputs[next]?.absolute);
    const batch: Opened[] = [];
    for (let weight = 0; next < inputs.length && batch.length < MOST_FILES && weight < MOST_WEIGHT; next++) {
      const input = inputs[next] as Input;
      if (linter.settings.forFile(input.absolute).rules !== rules) break;
      const file = await linter
        .open(input, rules, true)
        .catch((error: unknown) => settle(input, () => Promise.reject(error)));
      if (!file) continue;
      if (file.readings.some(({ document }) => needsConfirming(document))) {
        broken.set(input, inBackground(linter.lint(input)));
      } else {
        batch.push(file);
        weight += weightOf(file);
      }
    }
    await lintBatch(linter, batch, settle, isOnlyCounted);
    forgetJobs();
    // HashiCorp's parser works through the broken files in another thread, and its answers come as events.
    if (broken.size > 0) await new Promise((resume) => setImmediate(resume));
  }
  for (const [input, outcome] of broken) await settle(input, () => outcome);
}

/** Keeps a failure from counting as unhandled until it is asked for. */
function inBackground<Result>(work: Promise<Result>): Promise<Result> {
  work.catch(() => undefined);
  return work;
}

async function lintBatch(
  linter: Linter,
  batch: readonly Opened[],
  settle: Settle,
  isOnlyCounted?: IsOnlyCounted,
): Promise<void> {
  if (!batch[0]) return;
  const readings = batch.flatMap((file) => file.readings);
  const checked = await checkDocuments(readings, batch[0].rules, linter.run).catch(() => undefined);
  for (const file of batch) {
    const own = checked?.splice(0, file.readings.length);
    // A crash outside any rule belongs to one file, which shows when each is linted alone.
    await settle(file.input, () =>
      own ? lintedOf(linter.conclude(file, own), isOnlyCounted) : linter.lint(file.input),
    );
  }
}

/** Roughly the memory that a file holds, in blocks. A short text may expand into many of them, or into large values. */
function weightOf({ input, readings }: Opened): number {
  let weight = 0;
  for (const { document } of readings) {
    const { source } = document;
    const steps = source?.scope.evaluator.environment.host.budget.steps ?? 0;
    weight += input.file.text.length / CHARACTERS_PER_WEIGHT + (source?.blocks.length ?? 0) + steps / STEPS_PER_WEIGHT;
  }
  return weight;
}

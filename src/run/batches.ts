// The rules' code is larger than a processor's cache, so they are quicker on a batch of jobs than on each job alone.
import { checkDocuments } from "../engine/check.js";
import { needsConfirming, type Input } from "../sources/input.js";
import { lintedOf, type Linted, type Linter, type Opened } from "../engine/linter.js";
import type { IsOnlyCounted } from "../findings/present.js";
import { looksLikeJob } from "../jobspec/kinds.js";
import { forgetJobs } from "../support/memo.js";

const MOST_FILES = 12;
/** A batch's jobs and their analyses are in memory all at once. This is about 50 KB of ordinary jobs. */
const MOST_WEIGHT = 1500;
const CHARACTERS_PER_WEIGHT = 100;
const STEPS_PER_WEIGHT = 10;

/** Takes the outcome of one file, or what `outcome` throws as that file's failure. */
export type Settle = (input: Input, outcome: () => Linted | Promise<Linted>) => Promise<void>;

/** Gives the same outcomes as `linter.lint` on each input, for rules that do not count on the others having seen a job. */
export async function lintInBatches(
  linter: Linter,
  inputs: readonly Input[],
  settle: Settle,
  isOnlyCounted?: IsOnlyCounted,
): Promise<void> {
  const broken = new Map<Input, Promise<Linted>>();
  for (let next = 0; next < inputs.length;) {
    const first = inputs[next] as Input;
    const { rules } = linter.settings.forFile(first.absolute);
    // Reading a specification makes it known, and what a job sees must not depend on where a batch ends.
    const mostFiles = looksLikeJob(first.file.text) ? MOST_FILES : 1;
    const batch: Opened[] = [];
    let heavy: Opened | undefined;
    for (let weight = 0; next < inputs.length && batch.length < mostFiles && weight < MOST_WEIGHT; next++) {
      const input = inputs[next] as Input;
      if (linter.settings.forFile(input.absolute).rules !== rules) break;
      const file = await linter
        .open(input, rules, true)
        .catch((error: unknown) => settle(input, () => Promise.reject(error)));
      if (!file) continue;
      if (file.readings.some(({ document }) => needsConfirming(document))) {
        broken.set(input, inBackground(linter.lint(input)));
      } else {
        const own = weightOf(file);
        weight += own;
        if (own < MOST_WEIGHT) batch.push(file);
        else heavy = file;
      }
    }
    await lintBatch(linter, batch, settle, isOnlyCounted);
    if (heavy) await lintAlone(linter, heavy, settle);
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
    if (own) await settle(file.input, () => lintedOf(linter.conclude(file, own), isOnlyCounted));
    else await lintAlone(linter, file, settle);
  }
}

function lintAlone(linter: Linter, file: Opened, settle: Settle): Promise<void> {
  return settle(file.input, async () => lintedOf(await linter.checkAlone(file)));
}

/** Roughly the memory that a file holds, in blocks. A short text may expand into many of them, or into large values. */
function weightOf({ input, readings }: Opened): number {
  let weight = 0;
  for (const { document } of readings) {
    const { scope, blocks = [] } = document.source ?? {};
    let characters = input.file.text.length;
    for (const { origin } of blocks)
      if (origin.generated && origin.node) characters += origin.node.end - origin.node.start;
    const steps = scope?.evaluator.environment.host.budget.steps ?? 0;
    weight += blocks.length + characters / CHARACTERS_PER_WEIGHT + steps / STEPS_PER_WEIGHT;
  }
  return weight;
}

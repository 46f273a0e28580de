import type { ReportBuilder } from "../../findings/report-builder.js";
import type { Input } from "../../sources/input.js";
import { plural } from "../../support/words.js";
import type { NomadClient } from "../client/client.js";
import { ClusterError, isClusterError } from "../client/error.js";
import type { JobKey } from "../client/types.js";
import { inputOfJob, nameOfJob } from "./read.js";

/** How many jobs are asked for ahead of the one that is being linted. */
const AHEAD = 8;
/** After so many jobs in a row without an answer, the cluster is taken to be down. */
const MOST_UNANSWERED = 16;

/** Fetches the jobs one after another. One that cannot be had goes to the report, and the others still follow. */
export async function* fetchJobs(
  client: NomadClient,
  keys: readonly JobKey[],
  report: ReportBuilder,
  onProgress: (done: number, total: number) => void,
): AsyncGenerator<Input> {
  let [started, done, unanswered] = [0, 0, 0];
  const fetchOne = async (key: JobKey): Promise<Input | undefined> => {
    try {
      const input = await fetchJob(client, key, report);
      unanswered = 0;
      return input;
    } catch (error) {
      if (isClusterError(error, "unreachable")) unanswered += 1;
      if (isClusterError(error, "not-found")) report.skip(nameOfJob(key), "It was removed during the run.", "job");
      else report.fail(nameOfJob(key), error, "job");
      return undefined;
    }
  };
  const pending: Promise<Input | undefined>[] = [];
  for (;;) {
    while (pending.length < AHEAD && started < keys.length && unanswered < MOST_UNANSWERED)
      pending.push(fetchOne(keys[started++] as JobKey));
    if (pending.length === 0) break;
    const input = await pending.shift();
    if (input) yield input;
    onProgress(++done, keys.length);
  }
  if (done < keys.length)
    report.failures.add(`The cluster stopped answering, with ${plural(keys.length - done, "job")} still to read.`);
}

async function fetchJob(client: NomadClient, key: JobKey, report: ReportBuilder): Promise<Input | undefined> {
  const job = await client.job(key);
  if (job["Stop"]) return void report.skip(nameOfJob(key), "It was stopped during the run.", "job");
  const submission = await client.submission(key, job.Version).catch((error: unknown) => {
    if (!(error instanceof ClusterError)) throw error;
    return void report.failures.add(error.message);
  });
  return inputOfJob(job, submission);
}

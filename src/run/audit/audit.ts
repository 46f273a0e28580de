import type { Report } from "../../findings/finding.js";
import type { Linted } from "../../engine/linter.js";
import type { Project } from "../project.js";
import { ReportBuilder } from "../report-builder.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { plural } from "../../support/words.js";
import type { NomadClient } from "../../cluster/client/client.js";
import { ClusterError, isClusterError } from "../../cluster/client/error.js";
import type { JobKey, Submission } from "../../cluster/client/types.js";
import { Auditor } from "./auditor.js";
import { nameOfJob } from "../../cluster/audit/read.js";

/** How many jobs are in memory at once. */
const WORKERS = 8;
/** After so many jobs in a row without an answer, the cluster is taken to be down. */
const MOST_UNANSWERED = 16;

export interface AuditRequest {
  /** A name, or `*`. */
  readonly namespace: string;
  readonly prefix: string | undefined;
  /** Hears what the user should know, but is no finding. */
  readonly tell: (message: string) => void;
  readonly onProgress: (done: number, total: number) => void;
}

/** Lints the registered jobs. Whatever goes wrong with one job, the others are still linted. */
export async function auditCluster(project: Project, client: NomadClient, request: AuditRequest): Promise<Report> {
  const { namespace, prefix } = request;
  const keys = (await client.jobs(namespace, prefix))
    .filter(({ Stop, ParentID }) => !Stop && !ParentID)
    .map(({ Namespace, ID }) => ({ Namespace, ID }));
  if (keys.length === 0) throw nothingToAudit(request);
  const report = new ReportBuilder();
  for (const failure of project.failures) report.failures.add(failure);
  const auditor = await Auditor.open(project, client, request.tell, (failure) => report.failures.add(failure));
  let [started, done, unanswered] = [0, 0, 0];
  const work = async (): Promise<void> => {
    while (started < keys.length && unanswered < MOST_UNANSWERED) {
      const key = keys[started++] as JobKey;
      try {
        report.add(await auditJob(key, client, auditor));
        unanswered = 0;
      } catch (error) {
        if (isClusterError(error, "unreachable")) unanswered += 1;
        const failure =
          error instanceof RunError ? error.message : `nomad-lint crashed on ${nameOfJob(key)}: ${causeOf(error)}`;
        report.add(
          isClusterError(error, "not-found")
            ? skipped(key, "It was removed during the run.")
            : skipped(key, failure, [failure]),
        );
      }
      request.onProgress(++done, keys.length);
    }
  };
  await Promise.all(Array.from({ length: WORKERS }, work));
  if (done < keys.length)
    report.failures.add(`The cluster stopped answering, with ${plural(keys.length - done, "job")} still to read.`);
  const result = report.build();
  const isEmptyPass = result.failures.length === 0 && result.files.every(({ status }) => status === "skipped");
  return isEmptyPass ? { ...result, failures: ["Every job was removed or stopped before it was read."] } : result;
}

async function auditJob(key: JobKey, client: NomadClient, auditor: Auditor): Promise<Linted> {
  const job = await client.job(key);
  if (job["Stop"]) return skipped(key, "It was stopped during the run.");
  const failures: string[] = [];
  let submission: Submission | undefined;
  try {
    submission = await client.submission(key, job.Version);
  } catch (error) {
    if (!(error instanceof ClusterError)) throw error;
    failures.push(error.message);
  }
  const linted = await auditor.lint(job, submission);
  return { ...linted, failures: [...failures, ...linted.failures] };
}

function skipped(key: JobKey, reason: string, failures: string[] = []): Linted {
  return { file: { path: nameOfJob(key), kind: "job", status: "skipped", reason }, findings: [], failures };
}

/** As with an empty folder, a wrong name or a weak token is more likely than a clean cluster. */
function nothingToAudit({ namespace, prefix }: AuditRequest): RunError {
  const which = prefix === undefined ? "" : ` whose ID starts with \`${prefix}\``;
  const where = namespace === "*" ? "any namespace that may be listed" : `namespace \`${namespace}\``;
  const help = namespace === "*" ? "" : " `--namespace '*'` takes every namespace.";
  return new RunError(`There is no job${which} to audit in ${where}.${help}`);
}

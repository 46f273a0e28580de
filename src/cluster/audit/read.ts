import { unescape } from "node:querystring";
import { holdsJob, type Document } from "../../jobspec/document.js";
import { JOB } from "../../jobspec/fields/job.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Job } from "../../jobspec/model/index.js";
import { readJobspec } from "../../jobspec/read.js";
import type { Input } from "../../sources/input.js";
import { DISK } from "../../support/files.js";
import { readVarFile } from "../../jobspec/variables/supplied.js";
import type { NomadVersion } from "../../jobspec/version.js";
import { SourceFile } from "../../support/source-file.js";
import type { JobKey, RegisteredJob, Submission } from "../client/types.js";
import { withoutDefaults, type Fields } from "./defaults.js";
import { removeInjected } from "./injected.js";
import { reconcile } from "./reconcile.js";

/** What stands for a file's path in reports and baselines. */
export function nameOfJob({ Namespace, ID }: JobKey): string {
  return `${Namespace}/${ID}`;
}

/** Nothing of this machine reaches a job of the cluster: no variable, and with no roots, no file. */
export function sealedInputs(version: NomadVersion): ReadInputs {
  return {
    version,
    variables: { environment: new Map(), files: [], flags: new Map() },
    project: { files: DISK, cwd: "/", roots: () => [] },
    strict: false,
    templated: "none",
  };
}

/** The loader of a registered job: its submitted source if that still gives it, else what the server stores. */
export function inputOfJob(job: RegisteredJob, submission: Submission | undefined): Input {
  return {
    file: new SourceFile(nameOfJob(job), submission?.Source ?? ""),
    absolute: undefined,
    encoding: "utf-8",
    async load({ version }) {
      const stored = await readStored(job, version);
      const submitted = submission && stored.job && (await readSubmission(job, submission, version));
      const isCurrent = submitted && stored.job && holdsJob(submitted) && reconcile(submitted, stored.job);
      const document = isCurrent ? submitted : stored;
      return [{ file: document.file, promisedJob: true, document }];
    },
  };
}

async function readStored(registered: RegisteredJob, version: NomadVersion): Promise<Document> {
  const stored = structuredClone(registered) as unknown as Job;
  removeInjected(stored);
  const written = withoutDefaults(stored as unknown as Fields, "job", JOB);
  // The count of a group that scales is the autoscaler's: it holds, but nobody wrote it.
  for (const group of (written["TaskGroups"] ?? []) as Fields[]) if (group["Scaling"]) delete group["Count"];
  const file = new SourceFile(nameOfJob(registered), JSON.stringify({ Job: written }, undefined, 1));
  const document = await readJobspec({ file, promisedJob: true }, sealedInputs(version));
  document.job?.TaskGroups.forEach((group, index) => (group.Count = stored.TaskGroups[index]?.Count ?? group.Count));
  return document;
}

function readSubmission(
  job: JobKey,
  { Source, Variables, VariableFlags }: Submission,
  version: NomadVersion,
): Promise<Document> {
  const name = nameOfJob(job);
  const variables = {
    environment: new Map<string, string>(),
    files: Variables ? [readVarFile(new SourceFile(`${name} (variables)`, Variables))] : [],
    flags: new Map(Object.entries(VariableFlags ?? {}).map(([variable, text]) => [variable, flagValue(text)])),
  };
  return readJobspec(
    { file: new SourceFile(name, Source), promisedJob: true },
    { ...sealedInputs(version), variables, namespace: job.Namespace },
  );
}

/** Nomad's CLI escapes a value of several lines as it would a query. */
function flagValue(text: string): string {
  return text.includes("%0A") ? unescape(text.replaceAll("+", " ")) : text;
}

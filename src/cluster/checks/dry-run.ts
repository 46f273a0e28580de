import type { RawFinding } from "../../engine/collector.js";
import { isUnknown, type Unknown } from "../../hcl/values/unknown.js";
import { isClusterError } from "../client/error.js";
import type { ApiJob } from "../client/types.js";
import type { Inquiry } from "./inquiry.js";
import { payloadOf } from "./payload.js";
import { reportFailure } from "./placement.js";
import { refusalsIn } from "./refusals.js";

export interface DryRun {
  /** The offline findings that say that Nomad refuses the job. */
  readonly offline: readonly RawFinding[];
  readonly wantsPlan: boolean;
}

/** Has the server validate the job, and plan it if nothing is known to be wrong. */
export async function dryRun(inquiry: Inquiry, { offline, wantsPlan }: DryRun): Promise<void> {
  const { document, job } = inquiry.context;
  const { client } = inquiry.inventory;
  const skip = (message: string, help?: string): void => inquiry.remark("unchecked", job, undefined, { message, help });
  const notSent = "This job was not sent for the cluster to validate and plan, because";
  if (document.hasHoles) return skip(`${notSent} it is a template.`, "Render it, and lint the result.");
  const payload = payloadOf(document, inquiry.namespace);
  if (isUnknown(payload)) return skip(`${notSent} ${whatIsUnknown(payload)}.`, howToSupply(payload));

  let isRefused = offline.length > 0;
  /** A refusal may also come as a failed request. */
  const submit = async (ask: (job: ApiJob) => Promise<string>): Promise<void> => {
    const message = await ask(payload).catch((error: unknown) => {
      if (isClusterError(error, "refused")) return error.detail || error.message;
      throw error;
    });
    isRefused ||= message !== "";
    reportRefusals(inquiry, message, offline);
  };
  await inquiry.attempt("The server's own validation was", () => submit((each) => client.validate(each)));
  // The plan would only repeat what has been reported.
  if (!wantsPlan || isRefused || inquiry.failure || inquiry.has("missing")) return;
  await inquiry.attempt("Placement was", () =>
    submit(async (each) => {
      const failures = new Map(Object.entries((await client.plan(each)).FailedTGAllocs ?? {}));
      for (const group of job.TaskGroups) {
        const failure = failures.get(String(group.Name));
        if (failure) reportFailure(inquiry, group, failure);
      }
      return "";
    }),
  );
}

function whatIsUnknown({ cause, source }: Unknown): string {
  return cause === "error" ? "one of its values has a mistake" : `\`${source}\` is not known`;
}

function howToSupply({ cause }: Unknown): string | undefined {
  return cause === "variable" || cause === "empty-default"
    ? "Give it a value with `--var` or `--var-file`."
    : undefined;
}

/** The server's words cannot be matched with ours, so it is not heard on a block for which there is an offline finding. */
function reportRefusals(inquiry: Inquiry, message: string, offline: readonly RawFinding[]): void {
  const { job, source } = inquiry.context;
  const reported = offline.map(({ subject = "" }) => ownerOf(subject));
  for (const { text, block } of refusalsIn(message, job)) {
    const subject = source.subject(block);
    if (reported.some((owner) => owner.startsWith(subject) || subject.startsWith(owner))) continue;
    if (inquiry.has("missing") && text.includes("nonexistent node pool")) continue;
    inquiry.remark("refused", block, undefined, {
      message: `The cluster refuses this job: ${text.replace(/\.$/, "")}.`,
    });
  }
}

/** The job, group or task in which a subject lies. */
function ownerOf(subject: string): string {
  return subject
    .split(" > ")
    .filter((step) => /^(?:job|group|task) "/.test(step))
    .join(" > ");
}

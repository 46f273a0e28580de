import type { JobDocument } from "../jobspec/document.js";
import type { Job } from "../jobspec/model/index.js";
import { memoise } from "../support/memo.js";

/** The job as policies and plugins are promised it: a field that is not set is left out, not `undefined`. */
export const publicModel = memoise(({ job, source }: JobDocument): Job => {
  for (const { block, origin } of source.blocks) {
    const fields = block as Record<string, unknown>;
    if (origin.schema) for (const key in fields) if (fields[key] === undefined) delete fields[key];
  }
  return job;
});

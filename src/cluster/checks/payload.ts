import { isUnknown, type Unknown } from "../../hcl/values/unknown.js";
import type { JobDocument } from "../../jobspec/document.js";
import type { ApiJob } from "../client/types.js";

/** The server has defaults of its own for these, from its settings or the namespace's. */
const LEFT_TO_THE_SERVER = new Set(["NodePool", "Priority", "Region", "Cluster"]);

/** The job as API JSON, or the first unknown value that stands in the way. */
export function payloadOf({ job, source }: JobDocument, namespace: string | undefined): ApiJob | Unknown {
  for (const { origin } of source.blocks) if (origin.uncertain) return origin.uncertain;
  let unknown: Unknown | undefined;
  const text = JSON.stringify(job, function (this: Record<string, unknown>, key: string, value: unknown): unknown {
    const original = this[key];
    if (isUnknown(original)) return void (unknown ??= original);
    const isLeftOut = LEFT_TO_THE_SERVER.has(key) && source.isBlock(this) && source.origin(this, key) === "default";
    return isLeftOut ? undefined : value;
  });
  const payload = JSON.parse(text) as ApiJob;
  return unknown ?? { ...payload, Namespace: namespace ?? payload.Namespace };
}

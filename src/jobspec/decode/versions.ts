import type { Field } from "../fields/schema.js";
import type { NomadVersion } from "../version.js";
import type { Advice } from "./advice.js";

/** Why this version of Nomad does not have the field, if it does not. */
export function versionConflict(
  name: string,
  { since, until, deprecated }: Field,
  version: NomadVersion,
): Advice | undefined {
  if (since !== undefined && !version.atLeast(since)) {
    return {
      message: `\`${name}\` needs Nomad ${since} or later; ${version} refuses it.`,
      help: "Remove it, or upgrade.",
    };
  }
  if (until !== undefined && version.after(until)) {
    return {
      message: `\`${name}\` was removed after Nomad ${until}; ${version} refuses it.`,
      help: deprecated?.instead ?? "Remove it.",
    };
  }
  return undefined;
}

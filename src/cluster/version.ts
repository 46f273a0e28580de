import { NomadVersion } from "../jobspec/version.js";
import { RunError } from "../support/run-error.js";

const OLDEST = "1.6.0";

/** The supported version that is closest to a server's `X.Y.Z`. */
export function nearestVersion(release: string): NomadVersion {
  try {
    return NomadVersion.parse(release);
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return NomadVersion.parse(NomadVersion.parse(OLDEST).after(release) ? OLDEST : NomadVersion.DEFAULT.name);
  }
}

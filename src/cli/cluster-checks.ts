import { ClusterChecks } from "../cluster/checks/cluster-checks.js";
import { nearestVersion } from "../cluster/version.js";
import type { Linter } from "../run/linter.js";
import { tell } from "./terminal.js";

/** `--cluster`. It only adds findings: the offline rules keep their version, so that one baseline serves both kinds of run. */
export async function connectCluster(linter: Linter): Promise<void> {
  const checks = new ClusterChecks(process.env);
  linter.cluster = checks;
  const release = await checks.connect();
  const { version } = linter.deployments;
  if (release === undefined || !version.assumed) return;
  const { name } = nearestVersion(release);
  if (name !== version.name)
    tell(
      `The cluster runs Nomad ${release}, but the files are read as ${version.name} would. Pass \`--nomad-version ${name}\`, or set \`nomadVersion\` in the config.`,
    );
}

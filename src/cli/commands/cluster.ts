import { auditCluster } from "../../run/audit.js";
import { NomadClient } from "../../cluster/client/client.js";
import { loadSetup } from "../../run/setup.js";
import { DISK } from "../../support/files.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { baselinesOf } from "../baselines.js";
import type { ExitCode } from "../exit-code.js";
import { Output } from "../output.js";
import { progressMeter, tell } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  if (operands.length > 0)
    throw usageError(
      "`cluster` takes no paths.",
      "Choose jobs with `--prefix`, or check files against a cluster with `--cluster`.",
    );
  const output = new Output(flags);
  const setup = await loadSetup(lintOptionsOf(flags));
  const baselines = baselinesOf(flags, setup, DISK, { realm: "cluster" });
  const client = new NomadClient(process.env);
  const meter = progressMeter("jobs");
  const report = await auditCluster(setup, client, {
    namespace: flags.namespace ?? client.namespace ?? "default",
    prefix: flags.prefix,
    baselines,
    tell,
    onProgress: meter.update,
  });
  meter.clear();
  return output.deliver(report, setup);
}

import { lintPaths } from "../../run/lint-paths.js";
import { openProject } from "../../run/project.js";
import { lintOptionsOf, type Invocation } from "../arguments.js";
import type { ExitCode } from "../exit-code.js";
import { Output } from "../output.js";
import { readStandardInput, STANDARD_INPUT } from "../standard-input.js";
import { progressMeter } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const output = new Output(flags);
  const project = await openProject(lintOptionsOf(flags));
  const meter = progressMeter("files");
  const report = await lintPaths(project, {
    paths: operands.length === 0 ? ["."] : operands.filter((operand) => operand !== STANDARD_INPUT),
    texts: operands.includes(STANDARD_INPUT) ? [readStandardInput(flags["stdin-filename"])] : [],
    prepare: flags.cluster
      ? async (linter) => (await import("../cluster-checks.js")).connectCluster(linter)
      : undefined,
    onProgress: meter.update,
  });
  meter.clear();
  return output.deliver(report, project);
}

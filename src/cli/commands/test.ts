import { dirname } from "node:path";
import { BUILT_IN_RULES } from "../../../rules/index.js";
import type { Config } from "../../config/config.js";
import { loadConfig } from "../../config/load.js";
import { loadTeamRules } from "../../policy/load.js";
import type { TeamRule } from "../../policy/team-rule.js";
import { exampleFault, type ExampleSetup } from "../../run/examples.js";
import { isModule } from "../../jobspec/file-names.js";
import { DISK } from "../../support/files.js";
import { printable } from "../../support/printable.js";
import { RunError } from "../../support/run-error.js";
import { plural } from "../../support/words.js";
import { lintOptionsOf, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { terminalStyle } from "../output.js";
import { STDOUT, tell, write } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const { cwd, config: file, plugins, nomadVersion } = lintOptionsOf(flags);
  const config = await loadConfig(DISK, { cwd, file });
  const sources = operands.length > 0 ? sourcesAt(operands, cwd) : config;
  const { rules, failures } = await loadTeamRules(sources, {
    files: DISK,
    cwd,
    allowCode: plugins !== false,
    builtIn: BUILT_IN_RULES,
  });
  const style = await terminalStyle(flags);
  let [total, failed] = [0, 0];
  for (const each of rules) {
    const faults = await faultsOf(
      each,
      { cwd, directory: dirname(each.file), nomadVersion: nomadVersion ?? config.nomadVersion },
      failures,
    );
    const count = each.cases.length;
    total += count;
    failed += faults.length;
    const outcome = faults.length > 0 ? style.error("FAIL") : count > 0 ? style.success("ok  ") : style.warning("none");
    write(STDOUT, `${outcome}  ${each.rule.id} (${plural(count, "example")})\n`);
    for (const fault of faults) write(STDOUT, `      ${printable(fault)}\n`);
  }
  if (total > 0) write(STDOUT, `\n${plural(total, "example")}, ${failed} failed.\n`);
  for (const failure of failures) tell(failure);
  if (failures.length > 0) return EXIT.failed;
  if (total === 0)
    throw new RunError(
      "There is nothing to test. Name `policies` or `plugins` in the config, and give them `examples`.",
    );
  return failed > 0 ? EXIT.findings : EXIT.clean;
}

function sourcesAt(paths: readonly string[], directory: string): Pick<Config, "policies" | "plugins"> {
  const references = paths.map((value) => ({ value, directory, where: value }));
  return {
    policies: references.filter(({ value }) => !isModule(value)),
    plugins: references.filter(({ value }) => isModule(value)),
  };
}

async function faultsOf({ rule, cases }: TeamRule, setup: ExampleSetup, failures: string[]): Promise<string[]> {
  const faults: string[] = [];
  for (const testCase of cases) {
    try {
      const fault = await exampleFault(rule, testCase, setup);
      if (fault) faults.push(`${testCase.where}: ${fault}`);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      faults.push(`${testCase.where}: This example could not be run.`);
      if (!failures.includes(error.message)) failures.push(error.message);
    }
  }
  return faults;
}

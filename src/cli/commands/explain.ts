import { noSuchRule } from "../../config/rule-ids.js";
import { rulePageText } from "../../report/rule-page.js";
import { loadSetup } from "../../run/setup.js";
import { RunError } from "../../support/run-error.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { terminalStyle } from "../output.js";
import { STDOUT, write } from "../terminal.js";

export async function run({ operands: [id, ...surplus], flags }: Invocation): Promise<ExitCode> {
  if (id === undefined || surplus.length > 0)
    throw usageError("`explain` needs one rule id.", "`nomad-lint rules` lists them.");
  const { settings, failures } = await loadSetup(lintOptionsOf(flags));
  const rules = settings.all.map(({ rule }) => rule);
  const rule = rules.find((each) => each.id === id);
  if (!rule) throw new RunError([...failures, noSuchRule(id, rules)].join("\n"));
  write(STDOUT, rulePageText(rule, await terminalStyle(flags)));
  return EXIT.clean;
}

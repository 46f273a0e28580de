import type { Document } from "../../jobspec/document.js";
import { formatMarkdown } from "../../plan/write/markdown.js";
import { formatPretty } from "../../plan/write/pretty.js";
import { printableJson } from "../../report/printable-json.js";
import { plan } from "../../run/plan/plan.js";
import { choice, lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { terminalStyle } from "../output.js";
import { describeProblem, isRefusal } from "../read-documents.js";
import { STANDARD_INPUT } from "../standard-input.js";
import { STDOUT, tell, write } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const { base: ref, format: [name = "pretty", ...others] = [] } = flags;
  if (ref === undefined) throw usageError("`plan` needs the branch to compare with.", "Add `--base origin/main`.");
  if (others.length > 0) throw usageError("`plan` takes one `--format`.");
  if (operands.includes(STANDARD_INPUT))
    throw usageError("`plan` compares files in git, so it takes no standard input.");
  const format = choice("format", name, ["pretty", "markdown", "json"]);
  const paths = operands.length > 0 ? operands : ["."];
  const result = await plan(lintOptionsOf(flags), { ref, paths, refusalOf, tell });
  if (format === "pretty") write(STDOUT, formatPretty(result, await terminalStyle(flags)));
  else write(STDOUT, format === "json" ? printableJson(result) : formatMarkdown(result));
  return EXIT.clean;
}

function refusalOf(document: Document): string | undefined {
  const problem = document.problems.find(isRefusal);
  return problem && describeProblem(problem, document);
}

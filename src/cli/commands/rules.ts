import { matchesName } from "../../support/glob.js";
import { printableJson } from "../../report/printable-json.js";
import { loadSetup } from "../../run/setup.js";
import { printable } from "../../support/printable.js";
import { RunError } from "../../support/run-error.js";
import { choice, lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { terminalStyle } from "../output.js";
import { STDOUT, write } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  if (operands.length > 0) throw usageError("`rules` takes no path.", "To lint a folder named rules, write ./rules.");
  const format = choice("format", flags.format?.at(-1) ?? "pretty", ["pretty", "json"]);
  const { settings, failures } = await loadSetup(lintOptionsOf(flags));
  if (failures.length > 0) throw new RunError(failures.join("\n"));
  const rows = settings.all
    .filter(({ rule }) => flags.only?.some((pattern) => matchesName(pattern, rule.id)) ?? true)
    .map(({ rule: { id, category, summary, fix }, level, options, lock }) => ({
      id,
      category,
      level,
      summary,
      options,
      locked: lock !== undefined,
      fix,
    }));
  if (format === "json") {
    write(STDOUT, printableJson(rows));
    return EXIT.clean;
  }
  const style = await terminalStyle(flags);
  const width = Math.max(...rows.map(({ id }) => id.length));
  const lines = rows.map(({ id, level, summary, locked }) => {
    const paint = level === "off" ? style.dim : style[level];
    return `${printable(id).padEnd(width)}  ${paint(level.padEnd("warning".length))}  ${printable(summary)}${locked ? " (locked)" : ""}\n`;
  });
  write(STDOUT, lines.join(""));
  return EXIT.clean;
}

import { GAP } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import { parseEnvFile, type EnvProblem } from "../../syntax/env-file.js";
import { envOutput, type EnvLine } from "./env-output.js";
import { spanInTemplate } from "./lines.js";

/** Its gaps are all values fetched at run time, which stand for words. An unknown piece of the text could be anything. */
function printsOnlyWords({ pieces }: EnvLine): boolean {
  return pieces.every((piece) => (piece.kind === "print" ? piece.value.text === GAP : !piece.text.includes(GAP)));
}

/** A line's problem, unless what fills its gaps could cure it. */
function lastingProblem(line: EnvLine): EnvProblem | undefined {
  const { text, problem } = line;
  const gap = text.indexOf(GAP);
  if (!problem || gap < 0) return problem;
  // What starts a line may be whole lines of an env file.
  if (/^\s*(?:export\s+)?\uFFFC/.test(text) && (problem.cause === "no-equals" || problem.cause === "key"))
    return undefined;
  const hasWords = printsOnlyWords(line);
  if (problem.cause === "no-equals" || (problem.cause === "key" && !hasWords)) {
    const head = text.slice(0, gap);
    const ending = hasWords && head.endsWith(" ") ? "x=" : "=";
    return parseEnvFile(head + ending).problems.length > 0 ? problem : undefined;
  }
  if (problem.cause === "escape" && text.slice(problem.start, problem.start + 6).includes(GAP)) return undefined;
  return hasWords || (problem.start < gap && problem.cause !== "open-quote") ? problem : undefined;
}

/** The places in a template that break its env file whenever they are printed, whichever branches surround them. */
export function envProblems(template: Template): EnvProblem[] {
  const { lines } = envOutput(template);
  if (!lines.some(({ problem }) => problem)) return [];
  const soundPieces = new Set<number>();
  const suspects = new Map<number, EnvProblem>();
  for (const line of lines) {
    const problem = lastingProblem(line);
    if (!problem) {
      for (const { start } of line.pieces) soundPieces.add(start);
      continue;
    }
    const { start, end } = spanInTemplate(line, problem);
    const piece = line.pieces.findLast((each) => each.start <= start);
    if (piece && !suspects.has(piece.start)) suspects.set(piece.start, { ...problem, start, end });
  }
  return [...suspects].filter(([piece]) => !soundPieces.has(piece)).map(([, problem]) => problem);
}

import type { Reference } from "../../hcl/ast.js";

/**
 * What Nomad makes of a name that it does not know, such as `NOMAD_PORT_http`: its source text inside `${ }`, for the
 * client to resolve. Spaces inside the braces survive, and so does a defect: Nomad scans on past the closing brace,
 * and each further `}` before any other text repeats what it has passed.
 */
export function placeholderText(reference: Reference, source: string): string {
  const { start, end } = reference.misplaced ?? reference;
  let opening = start;
  while (source[opening - 1] === " ") opening -= 1;
  if (opening < 2 || !source.startsWith("${", opening - 2)) return `\${${source.slice(start, end)}}`;
  let text = source.slice(opening - 2, end);
  let next = end + 1;
  for (; next < end + LONGEST_SCAN && (source[next] === " " || source[next] === "}"); next++) {
    if (source[next] === "}") text += source.slice(end, next);
  }
  return `${text}}`;
}

/** The defect grows with the square of the run of braces, so follow it only as far as real text goes. */
const LONGEST_SCAN = 200;

/** Whether a name that is neither `var` nor `local` is one that a Nomad client or scheduler might resolve. */
export function isRuntimeRoot(root: string): boolean {
  return /^(?:attr|meta|node|device|secret|env)$|^[A-Z][A-Z0-9]*(?:_|$)/.test(root);
}

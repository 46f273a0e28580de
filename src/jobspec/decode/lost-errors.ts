import type { Block } from "../../hcl/ast.js";
import { isUnknown } from "../../hcl/values/unknown.js";
import { findBlocks } from "../../hcl/walk.js";
import type { Problem } from "../../support/problem.js";

/**
 * Nomad's parser loses the errors inside a group's `vault` or `secret` block, and leaves the fields at fault unset.
 * Does the same for `block`, whose problems are those from `first` on.
 */
export function overlookMistakes(
  block: Record<string, unknown>,
  node: Block,
  problems: Problem[],
  first: number,
): void {
  if (problems.length === first) return;
  // The values of `config` are evaluated in a later pass, whose errors count.
  const [config] = findBlocks(node.body, "config");
  const counts = ({ kind, location: { start } }: Problem): boolean =>
    kind === "missing-file" || (config !== undefined && start >= config.headerEnd && start < config.end);
  const consequence = `Nomad overlooks mistakes in a group's \`${node.type}\` block, and drops the setting.`;
  for (const problem of problems.splice(first)) {
    problems.push(
      counts(problem) ? problem : { ...problem, kind: "ignored-setting", message: `${problem.message} ${consequence}` },
    );
  }
  for (const key in block) if (isUnreadable(block[key])) delete block[key];
}

function isUnreadable(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isUnreadable) : isUnknown(value) && value.cause === "error";
}

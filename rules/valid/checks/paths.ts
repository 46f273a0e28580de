import { posix } from "node:path";
import type { RuleContext } from "../../api.js";
import { setting, type KeyOf } from "./wording.js";

const ALLOCATION = "/alloc-dir/alloc-id";

/**
 * The path, taken from `folder` of the allocation, does not leave the allocation. Like Nomad, this looks at the text
 * before interpolation, and takes any result that starts with two dots for one outside.
 */
export function staysInAllocation<Block extends object>(
  context: RuleContext,
  block: Block,
  key: KeyOf<Block, string>,
  folder: string,
): void {
  const path = block[key];
  if (typeof path !== "string" || !path.includes("..")) return;
  if (!posix.relative(ALLOCATION, posix.join(ALLOCATION, folder, path)).startsWith("..")) return;
  context.report(block, key, {
    message: `${setting(context, block, key)} leads out of the allocation's directory.`,
    help: "Use a path without `..`.",
  });
}

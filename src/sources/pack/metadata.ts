import type { Block } from "../../hcl/ast.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import { constantsIn, parseHclFile, parseProblem } from "../go/constants.js";

export interface Dependency {
  readonly name: string;
  readonly alias: string;
  readonly source: string;
  readonly isEnabled: boolean;
}

export interface Metadata {
  readonly file: SourceFile;
  readonly name: string;
  /** What templates can read of the blocks `app`, `pack` and `integration`. */
  readonly blocks: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

const SHOWN = { app: ["url"], pack: ["name", "description", "version"], integration: ["identifier", "name"] };

export function readMetadata(file: SourceFile): Metadata {
  const { body, problem } = parseHclFile(file);
  const problems = problem ? [problem] : [];
  const constants = constantsIn(file, new Budget(), problems);
  const textOf = (block: Block, name: string): string => {
    const attribute = findAttribute(block.body, name);
    try {
      const value = attribute && constants.evaluate(attribute.value);
      return value === undefined || typeof value === "object" ? "" : String(value);
    } catch (error) {
      problems.push(parseProblem(file, error));
      return "";
    }
  };
  const blocks: Record<string, Record<string, string>> = {};
  for (const [type, names] of Object.entries(SHOWN)) {
    const [block] = body ? findBlocks(body, type) : [];
    if (block) blocks[type] = Object.fromEntries(names.map((name) => [name, textOf(block, name)]));
  }
  const dependencies = (body ? findBlocks(body, "dependency") : []).map((block) => ({
    name: block.labels[0]?.value ?? "",
    alias: textOf(block, "alias"),
    source: textOf(block, "source"),
    isEnabled: textOf(block, "enabled") !== "false",
  }));
  return { file, name: blocks["pack"]?.["name"] ?? "", blocks, dependencies, problems };
}

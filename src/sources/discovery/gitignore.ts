import { join } from "node:path";
import ignore from "ignore";
import { decodeText } from "../../support/encoding.js";
import type { Files } from "../../support/files.js";
import { displayPath } from "../../support/paths.js";

/** Whether git leaves a path out. */
export type Gitignore = (absolute: string, isFolder: boolean) => boolean;

/** Adds the `.gitignore` in `folder` to those of the folders above it. */
export function addGitignore(files: Files, outer: Gitignore | undefined, folder: string): Gitignore {
  // Letter case counts for git, and globby's own reader cannot be told so: `Backup*` must not hide `backup/`.
  const rules = ignore({ ignorecase: false, allowRelativePaths: true });
  rules.add(decodeText(files.read(join(folder, ".gitignore"))).text);
  return (absolute, isFolder) => {
    const { ignored, unignored } = rules.test(`${displayPath(folder, absolute)}${isFolder ? "/" : ""}`);
    return ignored || (!unignored && outer?.(absolute, isFolder) === true);
  };
}

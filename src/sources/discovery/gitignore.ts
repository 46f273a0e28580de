import fs from "node:fs";
import { join } from "node:path";
import { isIgnoredByIgnoreFilesSync } from "globby";
import type { GitignoreOptions } from "globby";
import { decodeText } from "../../support/encoding.js";
import { displayPath } from "../../support/paths.js";
import { BYTE_ORDER_MARK } from "../../support/source-file.js";

/** Whether git leaves a path out. */
export type Gitignore = (absolute: string, isFolder: boolean) => boolean;

const PRIVATE_USE_AREA = 0xe000;

/** Globby ignores letter case and git does not: `Backup*` must not hide `backup/`. So capitals become caseless characters. */
function withCaseKept(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => String.fromCharCode(PRIVATE_USE_AREA + letter.charCodeAt(0)));
}

function matcherOf(lines: readonly string[], folder: string): (path: string) => boolean {
  const text = withCaseKept(lines.join("\n"));
  const showingText = { ...fs, readFileSync: () => text } as GitignoreOptions["fs"];
  return isIgnoredByIgnoreFilesSync(".gitignore", { cwd: folder, fs: showingText });
}

/** Adds the `.gitignore` in `folder` to those of the folders above it. */
export function addGitignore(outer: Gitignore | undefined, folder: string): Gitignore {
  const lines = decodeText(fs.readFileSync(join(folder, ".gitignore")))
    .text.replace(BYTE_ORDER_MARK, "")
    .split("\n");
  const exceptions = lines.filter((line) => line.startsWith("!")).map((line) => line.slice(1));
  const ignores = matcherOf(lines, folder);
  const excepts = outer && exceptions.length > 0 ? matcherOf(exceptions, folder) : undefined;
  return (absolute, isFolder) => {
    const path = `./${withCaseKept(displayPath(folder, absolute))}${isFolder ? "/" : ""}`;
    return ignores(path) || (outer?.(absolute, isFolder) === true && !excepts?.(path));
  };
}

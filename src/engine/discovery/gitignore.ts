import { convertPathToPattern, isIgnoredByIgnoreFilesSync } from "globby";
import { displayPath } from "../../support/paths.js";

/** Whether the given `.gitignore` files, all at or below `root`, leave a path out. */
export function gitignoreMatcher(
  root: string,
  files: readonly string[],
): (absolute: string, isFolder: boolean) => boolean {
  const isIgnored = isIgnoredByIgnoreFilesSync(
    files.map((file) => convertPathToPattern(displayPath(root, file))),
    { cwd: root },
  );
  return (absolute, isFolder) => isIgnored(isFolder ? `${absolute}/` : absolute);
}

import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

function withForwardSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** The path as reports show it: relative to `cwd`, with forward slashes. Both paths are absolute and normalised. */
export function displayPath(cwd: string, absolute: string): string {
  if (absolute === cwd) return ".";
  // `relative` resolves both paths again, which adds up over thousands of files.
  const isBelow = absolute[cwd.length] === sep && absolute.startsWith(cwd);
  return withForwardSlashes(isBelow ? absolute.slice(cwd.length + 1) : relative(cwd, absolute)) || ".";
}

/** A folder and each one above it, nearest first. */
export function* foldersUpward(directory: string): Generator<string> {
  for (let folder = resolve(directory); ; folder = dirname(folder)) {
    yield folder;
    if (dirname(folder) === folder) return;
  }
}

/** Whether `path` is `root` or lies below it. Only the names are compared, so resolve links first where they matter. */
export function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

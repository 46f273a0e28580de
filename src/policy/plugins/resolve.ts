import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import type { ConfigReference } from "../../config/config.js";

const IMPORT_CONDITIONS = new Set(["node", "import", "default"]);

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;

function importTarget(entry: unknown): string | undefined {
  if (typeof entry === "string") return entry;
  const conditions = Object.entries(entry ?? {}).filter(([key]) => Array.isArray(entry) || IMPORT_CONDITIONS.has(key));
  return conditions.map(([, target]) => importTarget(target)).find(Boolean);
}

/** Node 20 cannot resolve an import from another folder, and `require.resolve` misses a package that has only one. */
function importOnlyEntry(specifier: string, folders: readonly string[]): string | undefined {
  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const root = folders.map((folder) => join(folder, name)).find((each) => existsSync(join(each, "package.json")));
  if (!root) return undefined;
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as {
    exports?: Record<string, unknown>;
  };
  const target = importTarget(exports?.[`.${subpath}`] ?? (subpath ? undefined : exports));
  return target && join(root, target);
}

/** The file that an entry of `plugins` names. */
export function resolvePlugin({ value, directory }: ConfigReference): string {
  const specifier = value.replaceAll("\\", "/");
  const local = resolve(directory, specifier);
  if (isFile(local)) return local;
  const resolver = createRequire(join(directory, "config.js")).resolve;
  try {
    return resolver(specifier);
  } catch {
    if (specifier.startsWith(".") || isAbsolute(specifier))
      throw new Error("there is no such file. The path is relative to this config");
    const entry = importOnlyEntry(specifier, resolver.paths(specifier) ?? []);
    if (entry === undefined) throw new Error("it is neither a file nor an installed package");
    return entry;
  }
}

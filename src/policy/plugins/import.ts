// Node keeps every module that it has imported, for as long as the process lives. This gets an edited plugin past that.
import nodeModule from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { kindAt, realPathOf, type Files } from "../../support/files.js";
import { stableHash } from "../../support/hash.js";
import { importModule } from "../../support/import-module.js";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;
const ENDINGS = ["", ".js", ".json", "/index.js"];

/** Passes a module's edition on to the files that it imports. */
const EDITION_HOOK = `export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const edition = /\\?nomad-lint-edition=\\w+$/.exec(context.parentURL ?? "");
  return edition && specifier.startsWith(".") ? { ...found, url: found.url + edition[0] } : found;
}`;

/** What each plugin was when Node first imported it. It mirrors Node's own cache, and so has that lifetime. */
const firstEditions = new Map<string, string>();
let hasHook = false;

/** Imports a plugin as its files are now. */
export function importPlugin(files: Files, entry: string): Promise<unknown> {
  const modules = modulesOf(files, entry);
  const edition = stableHash(JSON.stringify([...modules]));
  const url = pathToFileURL(files.importPath?.(entry) ?? entry).href;
  if (firstEditions.has(entry)) {
    const { cache } = nodeModule.createRequire(entry);
    for (const path of modules.keys()) delete cache[realPathOf(files, path) ?? path];
  } else firstEditions.set(entry, edition);
  if (firstEditions.get(entry) === edition) return importModule(url);
  if (modules.size > 1 && !hasHook) {
    nodeModule.register?.(`data:text/javascript,${encodeURIComponent(EDITION_HOOK)}`);
    hasHook = true;
  }
  return importModule(`${url}?nomad-lint-edition=${edition}`);
}

/** The text of a module, and of those that it imports by a relative path. */
function modulesOf(files: Files, entry: string): Map<string, string> {
  const modules = new Map([[entry, ""]]);
  for (const path of modules.keys()) {
    const text = String(files.read(path));
    modules.set(path, text);
    for (const [, specifier = ""] of text.matchAll(RELATIVE_IMPORT)) {
      const candidates = ENDINGS.map((ending) => resolve(dirname(path), specifier + ending));
      const found = candidates.find((each) => kindAt(files, each) === "file");
      if (found !== undefined && !modules.has(found)) modules.set(found, "");
    }
  }
  return modules;
}

import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ConfigReference } from "../../config/config.js";
import { kindAt, type Files } from "../../support/files.js";

/** The file that an entry of `plugins` names: a path, or what `require` or `import` would take from the config's folder. */
export async function resolvePlugin(files: Files, { value, directory }: ConfigReference): Promise<string> {
  const specifier = value.replaceAll("\\", "/");
  const local = resolve(directory, specifier);
  if (kindAt(files, local) === "file") return local;
  const from = join(files.importPath?.(directory) ?? directory, "config.js");
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    if (specifier.startsWith(".") || isAbsolute(specifier))
      throw new Error("there is no such file. The path is relative to this config");
  }
  // Node 20 cannot resolve an import from another folder.
  const imports = await import("import-meta-resolve");
  try {
    return fileURLToPath(imports.resolve(specifier, pathToFileURL(from).href));
  } catch {
    throw new Error("it is neither a file nor an installed package");
  }
}

import type * as NodeModule from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { isDataFile } from "../jobspec/file-names.js";
import { kindAt, type Files } from "../support/files.js";
import { lazyModule } from "../support/lazy.js";
import { RunError } from "../support/run-error.js";
import { didYouMean } from "../support/suggest.js";
import { codeList } from "../support/words.js";
import { PRESETS } from "./config.js";
import type { ConfigReference } from "./config.js";
import { configFileIn } from "./locate.js";

const nodeModule = lazyModule<typeof NodeModule>("node:module");

function configAt(files: Files, path: string, cwd: string): string | undefined {
  const kind = kindAt(files, path);
  return kind === "folder" ? configFileIn(files, path, cwd) : kind && path;
}

function configInPackage(files: Files, { value, directory }: ConfigReference, cwd: string): string | undefined {
  const resolver = nodeModule().createRequire(join(directory, "config.js")).resolve;
  try {
    const entry = resolver(value);
    if (isDataFile(entry)) return entry;
  } catch {
    // A package that holds only a config needs no entry point.
  }
  for (const folder of resolver.paths(value) ?? []) {
    const file = configAt(files, join(folder, value), cwd);
    if (file !== undefined) return file;
  }
  return undefined;
}

/** The config file that an entry of `extends` names. */
export function resolveExtended(
  files: Files,
  reference: ConfigReference,
  cwd: string,
): { file: string; isPackage: boolean } {
  const { directory, where } = reference;
  const value = reference.value.replaceAll("\\", "/");
  const isPath = value.startsWith(".") || isAbsolute(value);
  const local = isPath || isDataFile(value) ? configAt(files, resolve(directory, value), cwd) : undefined;
  if (local !== undefined) return { file: local, isPackage: false };
  if (isPath)
    throw new RunError(`${where}: There is no config file at \`${value}\`. The path is relative to this file.`);
  const packaged = configInPackage(files, reference, cwd);
  if (packaged !== undefined) return { file: packaged, isPackage: true };
  const help =
    didYouMean(value, PRESETS) ??
    `Name a preset (${codeList(PRESETS)}), start a path with \`./\`, or install the package.`;
  throw new RunError(
    `${where}: \`${value}\` is not a preset, a file or an installed package that holds a config. ${help}`,
  );
}

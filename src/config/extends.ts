import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { RunError } from "../support/run-error.js";
import { didYouMean } from "../support/suggest.js";
import { codeList } from "../support/words.js";
import { PRESETS } from "./config.js";
import type { ConfigReference } from "./config.js";
import { configFileIn } from "./locate.js";

const DATA_FILE = /\.(?:ya?ml|json)$/i;

function configAt(path: string, cwd: string): string | undefined {
  if (!existsSync(path)) return undefined;
  return statSync(path).isDirectory() ? configFileIn(path, cwd) : path;
}

function configInPackage({ value, directory }: ConfigReference, cwd: string): string | undefined {
  const resolver = createRequire(join(directory, "config.js")).resolve;
  try {
    const entry = resolver(value);
    if (DATA_FILE.test(entry)) return entry;
  } catch {
    // A package that holds only a config needs no entry point.
  }
  for (const folder of resolver.paths(value) ?? []) {
    const file = configAt(join(folder, value), cwd);
    if (file !== undefined) return file;
  }
  return undefined;
}

/** The config file that an entry of `extends` names. */
export function resolveExtended(reference: ConfigReference, cwd: string): { file: string; isPackage: boolean } {
  const { directory, where } = reference;
  const value = reference.value.replaceAll("\\", "/");
  const isPath = value.startsWith(".") || isAbsolute(value);
  const local = isPath || DATA_FILE.test(value) ? configAt(resolve(directory, value), cwd) : undefined;
  if (local !== undefined) return { file: local, isPackage: false };
  if (isPath)
    throw new RunError(`${where}: There is no config file at \`${value}\`. The path is relative to this file.`);
  const packaged = configInPackage(reference, cwd);
  if (packaged !== undefined) return { file: packaged, isPackage: true };
  const help =
    didYouMean(value, PRESETS) ??
    `Name a preset (${codeList(PRESETS)}), start a path with \`./\`, or install the package.`;
  throw new RunError(
    `${where}: \`${value}\` is not a preset, a file or an installed package that holds a config. ${help}`,
  );
}

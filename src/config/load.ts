import { resolve } from "node:path";
import type { Files } from "../support/files.js";
import type { Config } from "./config.js";
import { findConfigFile } from "./locate.js";

/** Reads the named config file, or else the nearest one. Without a config, no parser or validator is loaded. */
export async function loadConfig(files: Files, options: { cwd: string; file?: string | undefined }): Promise<Config> {
  const cwd = resolve(options.cwd);
  const file = options.file === undefined ? findConfigFile(files, cwd) : resolve(cwd, options.file);
  if (file === undefined) return emptyConfig(cwd);
  const { readConfig } = await import("./read.js");
  return readConfig(files, file, cwd);
}

export function emptyConfig(directory: string): Config {
  return {
    files: [],
    directory,
    isIgnored: () => false,
    policies: [],
    plugins: [],
    specs: [],
    environments: [],
    project: [],
    layers: [],
  };
}

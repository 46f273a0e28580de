// A var file of an environment may be another for each job: `{dir}/{name}.prod.hcl`.
import { basename, dirname, relative, resolve } from "node:path";
import type { ConfigReference } from "../config/config.js";

const PLACEHOLDER = /\{(dir|name)\}/g;

export const isPerJob = ({ value }: ConfigReference): boolean => value.search(PLACEHOLDER) !== -1;

/** The absolute path of a var file, for the job at the absolute path `job`. */
export function varFilePath({ value, directory }: ConfigReference, job: string = ""): string {
  const fill = (_: string, key: string): string =>
    key === "dir" ? relative(directory, dirname(job)) || "." : basename(job).replace(/(?<=.)\..*/s, "");
  return resolve(directory, value.replace(PLACEHOLDER, fill));
}

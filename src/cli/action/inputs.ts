import { resolve } from "node:path";
import { DISK, kindAt } from "../../support/files.js";
import { RunError } from "../../support/run-error.js";

export type Variables = Readonly<Record<string, string | undefined>>;

/** The inputs of action.yml, which arrive as `INPUT_*` variables. */
export interface ActionInputs {
  readonly flags: readonly string[];
  /** Those of them that say how jobs are read. */
  readonly readingFlags: readonly string[];
  readonly paths: readonly string[];
  readonly changedOnly: boolean;
  readonly configFromBase: boolean;
  readonly plan: boolean;
  readonly uploadSarif: boolean;
  readonly sarifCategory: string;
}

/** Inputs that are flags of the same name. */
const READING = ["config", "nomad-version"];
const JUDGING = ["preset", "fail-on", "baseline"];

export function readInputs(variables: Variables): ActionInputs {
  const text = (name: string): string => (variables[`INPUT_${name.toUpperCase().replaceAll("-", "_")}`] ?? "").trim();
  const isOn = (name: string): boolean => {
    if (/^(?:true|false|)$/i.test(text(name))) return text(name).toLowerCase() === "true";
    throw new RunError(`The input \`${name}\` must be true or false.`);
  };
  if (text("nomad-version") === "1.1")
    throw new RunError('Write `nomad-version: "1.10"` in quotes: without them YAML reads it as 1.1.');
  // Without quotes, YAML reads 2.0 as the number 2.
  const valueOf = (name: string): string =>
    name === "nomad-version" ? text(name).replace(/^\d+$/, "$&.0") : text(name);
  const flagsOf = (names: readonly string[]): string[] =>
    names.filter(text).map((name) => `--${name}=${valueOf(name)}`);
  const readingFlags = [...flagsOf(READING), ...pathsIn(text("var-files")).map((path) => `--var-file=${path}`)];
  return {
    flags: [...readingFlags, ...flagsOf(JUDGING)],
    readingFlags,
    paths: pathsIn(text("paths")),
    changedOnly: isOn("changed-only"),
    configFromBase: isOn("config-from-base"),
    plan: isOn("plan"),
    uploadSarif: isOn("upload-sarif"),
    sarifCategory: text("sarif-category"),
  };
}

/** One path on each line. People also put several on a line, which is told from a name with spaces by looking. */
function pathsIn(text: string): string[] {
  const exists = (path: string): boolean => path !== "" && kindAt(DISK, resolve(path)) !== undefined;
  const isPath = (word: string): boolean => /[*?]/.test(word) || exists(word);
  return text.split("\n").flatMap((line) => {
    const words = line.split(/\s+/).filter(Boolean);
    return !exists(line.trim()) && words.every(isPath) ? words : line.trim();
  });
}

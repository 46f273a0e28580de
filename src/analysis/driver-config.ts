// A driver's `config` is free-form until the client converts it to the driver's types. These reads convert likewise.
// Each gives `undefined` only for what is not written, and an unknown for what cannot be read as that type.
import { GAP, isUnknown, joinText, known, Unknown, type Maybe } from "../hcl/values/unknown.js";
import type { Data, DataMap, List, Task } from "../jobspec/model/index.js";

/** A path from the task's `Config`, as `report` takes it. */
export type ConfigPath = readonly [string, ...(string | number)[]];

/** One nested block of a `config`, such as a `mount`. */
export interface ConfigBlock {
  readonly values: Maybe<DataMap>;
  /** From the map that it was read from. */
  readonly path: ConfigPath;
}

const MISTYPED = new Unknown("a value of the wrong type", "error");
// Like a random value, it cannot be supplied; only a fixed one can be checked.
const INTERPOLATED = new Unknown("a value that the client fills in", "random");
const NO_BLOCKS: readonly ConfigBlock[] = [];

/** Whether the task runs in a container, from an image. */
export function inContainer(task: Task): task is Task & { Driver: "docker" | "podman" } {
  return task.Driver === "docker" || task.Driver === "podman";
}

/** The task's `config`, if it is known and the task has one of these drivers. */
export function configFor(task: Task, ...drivers: string[]): DataMap | undefined {
  return typeof task.Driver === "string" && drivers.includes(task.Driver) ? known(task.Config) : undefined;
}

export function isDataMap(value: Data | undefined): value is DataMap {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isUnknown(value);
}

function asString(value: Data): Maybe<string> {
  if (typeof value === "string" || isUnknown(value)) return value;
  return typeof value === "object" ? MISTYPED : String(value);
}

function unreadable(value: Data): Unknown {
  if (isUnknown(value)) return value;
  return typeof value === "string" && value.includes("${") ? INTERPOLATED : MISTYPED;
}

/** Placeholders such as `${NOMAD_TASK_DIR}` stay in the text; see `withPlaceholdersUnknown`. */
export function configString(config: DataMap, key: string): Maybe<string> | undefined {
  const value = config[key];
  return value === undefined || value === null ? undefined : asString(value);
}

export function configFlag(config: DataMap, key: string): Maybe<boolean> | undefined {
  const value = config[key];
  if (value === undefined || value === null) return undefined;
  if (value === true || value === "true" || value === "1") return true;
  return value === false || value === "false" || value === "0" ? false : unreadable(value);
}

/** Items keep their indexes, so `[key, index]` leads to each. */
export function configStrings(config: DataMap, key: string): List<string> | undefined {
  const value = config[key];
  if (value === undefined || value === null) return undefined;
  if (!Array.isArray(value)) return unreadable(value);
  return value.every((item) => typeof item === "string") ? value : value.map(asString);
}

/** The blocks under `key`, whether written as `key { }`, `key = { }`, `key = [{ }]`, or computed. */
export function configBlocks(config: DataMap, key: string): readonly ConfigBlock[] {
  const value = config[key];
  if (value === undefined || value === null) return NO_BLOCKS;
  const valuesOf = (item: Data): Maybe<DataMap> => (isDataMap(item) ? item : unreadable(item));
  return Array.isArray(value)
    ? value.map((item, index) => ({ values: valuesOf(item), path: [key, index] }))
    : [{ values: valuesOf(value), path: [key] }];
}

const PLACEHOLDER = /\$\{[^${}]*\}/;

/** The text with each `${…}` that the client fills in as an unknown part. */
export function withPlaceholdersUnknown(value: Maybe<string>): Maybe<string> {
  if (isUnknown(value)) return value.parts.length === 0 ? value : joinText(value.parts.map(withPlaceholdersUnknown));
  if (!value.includes("${")) return value;
  return joinText(value.split(PLACEHOLDER).flatMap((text, index) => (index === 0 ? text : [INTERPOLATED, text])));
}

/** Whether text from `textWithGaps` is the same on every node and in every deployment. */
export function isFixed(text: string): boolean {
  return !text.includes(GAP) && !text.includes("${");
}

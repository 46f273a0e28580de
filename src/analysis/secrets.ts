import { isUnknown, textWithGaps } from "../hcl/values/unknown.js";
import type { Data, DataMap, Job, Service } from "../jobspec/model/index.js";
import { memoise, memoiseText } from "../support/memo.js";
import { drivenTasks } from "./driven-tasks.js";
import { isDataMap, type ConfigPath } from "./driver-config.js";
import { findAssignments } from "./secrets/assignments.js";
import { CREDENTIAL_HINT, credentialLikelihood } from "./secrets/names.js";
import { findShapes, type Sighting } from "./secrets/shapes.js";
import { INTERPOLATION, isCredential, mayBeCredential } from "./secrets/values.js";

/** What is, or may be, a credential in any text. Sightings may overlap; those by shape come first. */
export function sightingsIn(text: string): readonly Sighting[] {
  if (CREDENTIAL_HINT.test(text)) return searchFully(text);
  const found: Sighting[] = [];
  findShapes(text, found);
  return found;
}

/** Messages and values recur from job to job, so the results are remembered. */
const searchFully = memoiseText((text): readonly Sighting[] => {
  const found: Sighting[] = [];
  findShapes(text, found);
  findAssignments(text, found);
  return found;
});

/** A sighting in a string of the job. */
export interface JobCredential extends Sighting {
  readonly block: DataMap;
  readonly path: ConfigPath;
  /** The whole string, with a `GAP` for each unknown part. */
  readonly text: string;
}

const SHORTEST_SIGHTING = 6;
const NAMED_FIELDS: ReadonlyMap<string, string> = new Map([
  ["VaultToken", "vault_token"],
  ["ConsulToken", "consul_token"],
]);
const FLAG = /^--?[\w.-]+$/;

class Search {
  readonly found: JobCredential[] = [];
  private block: DataMap = {};
  private readonly path: (string | number)[] = [];

  fields<Block extends object>(block: Block, ...keys: (keyof Block & string)[]): void {
    this.block = block as DataMap;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      const value = this.block[key];
      if (value !== undefined) this.enter(key, value, NAMED_FIELDS.get(key) ?? "");
    }
  }

  services(services: readonly Service[] | undefined): void {
    if (!services) return;
    for (const service of services) {
      this.fields(service, "Meta", "Tags");
      for (const check of service.Checks ?? []) this.fields(check, "Header", "Path", "Args", "Body");
    }
  }

  private enter(step: string | number, value: Data | undefined, name: string): void {
    this.path.push(step);
    this.visit(value, name);
    this.path.pop();
  }

  private visit(value: Data | undefined, name: string): void {
    if (typeof value === "string") this.read(value, name);
    else if (typeof value === "number") this.read(String(value), name);
    else if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const item = value[index];
        const previous = index > 0 && value[index - 1];
        const isFlagValue =
          typeof previous === "string" && FLAG.test(previous) && !(typeof item === "string" && item.startsWith("-"));
        this.enter(index, item, isFlagValue ? previous : name);
      }
    } else if (isUnknown(value)) this.read(textWithGaps(value), name);
    else if (isDataMap(value)) for (const key in value) this.enter(key, value[key], key);
  }

  private read(text: string, name: string): void {
    const inText = text.length < SHORTEST_SIGHTING ? undefined : sightingsIn(text);
    const likelihood = credentialLikelihood(name);
    if (!inText?.length && !likelihood) return;
    const sightings = inText?.slice() ?? [];
    if (likelihood && mayBeCredential(text) && !INTERPOLATION.test(text)) {
      const isSure = isCredential(name, likelihood, text.trim());
      sightings.push({ start: 0, end: text.length, what: `the value of \`${name}\``, isSure });
    }
    // One credential may be recognised both by its shape and by its name, and is one finding.
    let reportedUpTo = 0;
    for (const sighting of sightings.sort((a, b) => a.start - b.start)) {
      const isSure = sighting.isSure && sighting.start >= reportedUpTo;
      if (isSure) reportedUpTo = sighting.end;
      const { start, end, what } = sighting;
      const path = this.path.slice() as unknown as ConfigPath;
      this.found.push({ start, end, what, isSure, block: this.block, path, text });
    }
  }
}

/** Everything in a job that is, or may be, a literal credential. */
export const credentialsOf = memoise((job: Job): readonly JobCredential[] => {
  const search = new Search();
  search.fields(job, "Meta", "VaultToken", "ConsulToken");
  for (const { task } of drivenTasks(job)) search.fields(task, "Env", "Meta", "Config");
  for (const group of job.TaskGroups) {
    search.fields(group, "Meta");
    search.services(group.Services);
    for (const name in group.Volumes) {
      const options = group.Volumes[name]?.MountOptions;
      if (options) search.fields(options, "MountFlags");
    }
    for (const task of group.Tasks) {
      search.services(task.Services);
      for (const artifact of task.Artifacts ?? [])
        search.fields(artifact, "GetterSource", "GetterOptions", "GetterHeaders");
      for (const action of task.Actions ?? []) search.fields(action, "Args");
      for (const secret of task.Secrets ?? []) search.fields(secret, "Config", "Env");
      for (const template of task.Templates ?? []) {
        search.fields(template, "EmbeddedTmpl");
        if (template.ChangeScript) search.fields(template.ChangeScript, "Args");
      }
    }
  }
  return search.found;
});

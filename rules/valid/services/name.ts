import { shorthandValue } from "../../../src/analysis/shorthands.js";
import { joinText } from "../../../src/hcl/values/unknown.js";
import { isUnknown, type Group, type Job, type Maybe, type RuleContext } from "../../api.js";
import type { PlacedService } from "./walk.js";

/** What Nomad substitutes. The group makes `split` keep the names. */
export const PLACEHOLDER = /\$\{([\w.-]+)\}/g;
const META_PREFIX = "NOMAD_META_";

type LookUp = (name: string) => Maybe<string> | undefined;

function substitute(text: Maybe<string>, lookUp: LookUp): Maybe<string> {
  if (isUnknown(text))
    return text.parts.length === 0 ? text : joinText(text.parts.map((part) => substitute(part, lookUp)));
  if (!text.includes("${")) return text;
  return joinText(text.split(PLACEHOLDER).map((part, index) => (index % 2 ? (lookUp(part) ?? `\${${part}}`) : part)));
}

/** The name as the server validates it, after the substitutions that it makes on submission. */
export function registeredName(context: RuleContext, { service, group, task }: PlacedService): Maybe<string> {
  if (typeof service.Name === "string" && !service.Name.includes("${")) return service.Name;
  const name = substitute(service.Name, (shorthand) =>
    shorthandValue(shorthand, context.job, group, task?.Name ?? "group"),
  );
  const hasProxy = !task && (service.Connect?.SidecarService ?? service.Connect?.Gateway);
  return hasProxy ? substitute(name, (variable) => earlyVariable(context, group, variable)) : name;
}

/** Connect needs a name before any allocation exists, and so resolves it from the few variables that the job decides. */
function earlyVariable(context: RuleContext, group: Group, name: string): Maybe<string> | undefined {
  if (!name.startsWith(META_PREFIX)) return jobVariable(context, group, name);
  const value = metaValue(context.job, group, name.slice(META_PREFIX.length));
  return value && substitute(value, (inner) => jobVariable(context, group, inner));
}

function jobVariable({ job, version }: RuleContext, group: Group, name: string): Maybe<string> | undefined {
  switch (name) {
    case "NOMAD_JOB_NAME":
      return job.Name;
    case "NOMAD_JOB_ID":
      return job.ID;
    case "NOMAD_GROUP_NAME":
      return group.Name;
    case "NOMAD_ALLOC_INDEX":
      return "0";
    case "NOMAD_REGION":
      return version.atLeast("1.10.0") ? job.Region : undefined;
    default:
      return undefined;
  }
}

function metaValue(job: Job, group: Group, wanted: string): Maybe<string> | undefined {
  for (const meta of [group.Meta, job.Meta]) {
    if (isUnknown(meta)) return meta.derived();
    for (const key in meta) {
      const cleaned = key.replace(/[^\w.]/g, "_");
      if (cleaned === wanted || cleaned.toUpperCase() === wanted) return meta[key];
    }
  }
  return undefined;
}

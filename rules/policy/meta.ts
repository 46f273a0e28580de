import { decidedAtRunTime, interpolated } from "../../src/analysis/environment/interpolate.js";
import { matchesWhole } from "../../src/analysis/patterns.js";
import {
  isUnknown,
  knownItems,
  type Group,
  type Job,
  type Maybe,
  type Region,
  type StringMap,
  type Task,
} from "../api.js";
import { at, definePolicy, type Site, type PolicyContext } from "./shared/define-policy.js";

interface Options {
  required?: string[];
  patterns?: Record<string, string>;
}

interface Entry {
  readonly place: Site;
  readonly value: Maybe<string>;
}

export default definePolicy<Options>({
  id: "policy/meta",
  summary: "Every task has the `meta` keys that the team asks for, in the right form.",
  explanation:
    "A task has the `meta` of its job and its group, and the innermost value wins. So one key in the job's `meta` serves " +
    "all its tasks, and a task cannot override it with a malformed one. An empty value counts as missing, and a key in " +
    "`meta_required` as present.\n\n" +
    "A pattern is a regular expression in RE2 syntax that must match the whole value. It does not make its key required.",
  options: {
    required: { type: "array", items: { type: "string" }, description: "The keys that every task must have." },
    patterns: {
      type: "object",
      additionalProperties: { type: "string", format: "regex" },
      description: "By key, the pattern that its value must match.",
    },
  },
  examples: {
    options: { required: ["owner"], patterns: { owner: "team-[a-z]+" } },
    bad: { job: 'meta {\n  owner = "Sam"\n}' },
    good: { job: 'meta {\n  owner = "team-shop"\n}' },
  },
  check(context) {
    const { required = [], patterns = {} } = context.options;
    for (const key of required) checkPresence(context, key);
    for (const [key, pattern] of Object.entries(patterns)) checkForm(context, key, pattern, required.includes(key));
  },
});

function entryIn(block: { Meta?: Maybe<StringMap> }, key: string): Entry | undefined {
  const value = isUnknown(block.Meta) ? block.Meta : block.Meta?.[key];
  return value === undefined ? undefined : { place: at(block, "Meta", key), value };
}

/** The value that a task has, in each region of the job. */
function entriesFor(job: Job, group: Group, task: Task, key: string): (Entry | undefined)[] {
  const inner = entryIn(task, key) ?? entryIn(group, key);
  if (inner) return [inner];
  const regions: Region[] = job.Multiregion?.Regions ?? [];
  return regions.length === 0
    ? [entryIn(job, key)]
    : regions.map((region) => entryIn(region, key) ?? entryIn(job, key));
}

function checkPresence({ job, tasks, report, unverified }: PolicyContext, key: string): void {
  if (knownItems(job.ParameterizedJob?.MetaRequired).includes(key)) return;
  const lacking = new Set<Task>();
  for (const { task, group } of tasks) {
    for (const entry of entriesFor(job, group, task, key)) {
      if (!entry) lacking.add(task);
      else if (entry.value === "")
        report(entry.place, { message: `The required \`meta\` key \`${key}\` is empty.`, help: "Give it a value." });
      else if (isUnknown(entry.value) && entry.value.parts.every(isUnknown)) unverified(entry.place, entry.value);
    }
  }
  if (lacking.size === 0) return;
  const missing = (block: Job | Group | Task, noun: string): void =>
    report(at(block, "Meta", key), {
      message: `This ${noun} lacks the required \`meta\` key \`${key}\`.`,
      help: `Set \`${key}\` in the job's \`meta\` block, which all its tasks inherit.`,
    });
  if (lacking.size === tasks.length) return missing(job, "job");
  for (const group of job.TaskGroups) {
    const without = group.Tasks.filter((task) => lacking.has(task));
    if (without.length > 0 && without.length === group.Tasks.length) missing(group, "group");
    else for (const task of without) missing(task, "task");
  }
}

function checkForm(
  { job, tasks, source, report, unverified }: PolicyContext,
  key: string,
  pattern: string,
  isRequired: boolean,
): void {
  for (const entry of tasks.flatMap(({ task, group }) => entriesFor(job, group, task, key))) {
    if (!entry || (entry.value === "" && isRequired)) continue;
    const value = interpolated(source, entry.place.block, entry.place.path, entry.value);
    const matches = matchesWhole(pattern, value);
    if (matches === undefined && isUnknown(value)) unverified(entry.place, value);
    // The value stays out of the message, since people keep credentials in `meta`.
    else if (!matches)
      report(entry.place, {
        message: `The \`meta\` key \`${key}\` is malformed.`,
        help: `Its whole value must match \`${pattern}\`.`,
      });
  }
  const dispatch = job.ParameterizedJob;
  for (const list of ["MetaRequired", "MetaOptional"] as const) {
    if (dispatch && knownItems(dispatch[list]).includes(key))
      unverified(at(dispatch, list), decidedAtRunTime(`the dispatched ${key}`));
  }
}

import { imageOf } from "../analysis/images.js";
import { isUnknown, type Maybe } from "../hcl/values/unknown.js";
import type { Job } from "../jobspec/model/index.js";
import { plural } from "../support/words.js";

/** An allowlist that `init` can fill from the jobs. */
interface Allowlist {
  readonly rule: string;
  readonly option: string;
  /** Undefined stands for a value that cannot be told. */
  valuesOf(job: Job): (Maybe<string> | undefined)[];
}

const tasksOf = (job: Job): Job["TaskGroups"][number]["Tasks"] => job.TaskGroups.flatMap(({ Tasks }) => Tasks);

const ALLOWLISTS: readonly Allowlist[] = [
  { rule: "namespace/allowlist", option: "allowed", valuesOf: (job) => [job.Namespace] },
  { rule: "policy/drivers", option: "allowed", valuesOf: (job) => tasksOf(job).flatMap(({ Driver }) => Driver ?? []) },
  {
    rule: "policy/images",
    option: "allowedRegistries",
    valuesOf: (job) =>
      tasksOf(job)
        .flatMap((task) => imageOf(task) ?? [])
        .map(({ registry }) => (registry.state === "known" ? registry.value : undefined)),
  },
];

/** Names come from jobs, so anything but a plain word is quoted. */
function yamlText(text: string): string {
  return /^[a-z][\w.-]*$/.test(text) && !/^(?:true|false|null)$/.test(text) ? text : JSON.stringify(text);
}

function lineFor({ rule, option, valuesOf }: Allowlist, jobs: readonly Job[]): string[] {
  const values = jobs.flatMap(valuesOf);
  const names = [...new Set(values.filter((value) => typeof value === "string"))].sort();
  if (names.length === 0) return [];
  const setting = `${rule}: [error, { ${option}: [${names.map(yamlText).join(", ")}] }]`;
  if (!values.some((value) => value === undefined || isUnknown(value))) return [`  ${setting}`];
  return [
    "  # Some jobs leave this to a variable. Supply it under `environments`, then switch this on.",
    `  # ${setting}`,
  ];
}

/** A config whose allowlists hold what the jobs use today. */
export function starterConfig(jobs: readonly Job[]): string {
  const rules = ALLOWLISTS.flatMap((allowlist) => lineFor(allowlist, jobs));
  const lines = [
    "# `nomad-lint rules` lists the rules, and `nomad-lint explain RULE` shows the options of one.",
    "extends: [recommended]",
    '# nomadVersion: "1.10" # the version that you deploy to',
    "# policies: [policies] # a folder of your own rules, in YAML",
    ...(rules.length > 0
      ? ["", `# What was in use in ${plural(jobs.length, "job")}. Take out what should not be.`, "rules:", ...rules]
      : []),
  ];
  return `${lines.join("\n")}\n`;
}

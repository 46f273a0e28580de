import { matchesWhole } from "../../src/analysis/patterns.js";
import { shorthandValue } from "../../src/analysis/shorthands.js";
import type { OptionSchema } from "../../src/engine/rule-info.js";
import { joinText } from "../../src/hcl/values/unknown.js";
import { injectedTasks } from "../../src/jobspec/connect.js";
import { isUnknown, type Group, type Job, type Maybe, type Task } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import { show } from "./shared/lists.js";
import { beforeInterpolation } from "./shared/placeholders.js";

type Options = { [Kind in "job" | "group" | "task" | "service"]?: string };

const pattern = (names: string): OptionSchema => ({
  type: "string",
  format: "regex",
  description: `The pattern for ${names}.`,
});

export default definePolicy<Options>({
  id: "policy/names",
  summary: "Jobs, groups, tasks and services are named as the team asks.",
  explanation:
    "Each option is a regular expression in RE2 syntax that must match the whole name. A service is checked under the name " +
    "that it is registered with: by default `<job>-<group>-<task>`, and with `${JOB}`, `${NOMAD_JOB_NAME}` and their kin " +
    "filled in.",
  options: {
    job: pattern("a job's ID and name"),
    group: pattern("the names of groups"),
    task: pattern("the names of tasks"),
    service: pattern("the names of services"),
  },
  examples: {
    options: { service: "[a-z]+(-[a-z]+)*" },
    bad: { group: 'service {\n  name = "ShopWeb"\n}' },
    good: { group: 'service {\n  name = "shop-web"\n}' },
  },
  check(context) {
    const { job, options } = context;
    checkName(context, "job", job, "ID", job.ID);
    if (job.Name !== job.ID) checkName(context, "job", job, "Name", job.Name);
    for (const group of job.TaskGroups) {
      checkName(context, "group", group, "Name", group.Name);
      for (const task of group.Tasks) checkName(context, "task", task, "Name", task.Name);
      for (const { overrides } of injectedTasks(group))
        if (overrides?.Name) checkName(context, "task", overrides, "Name", overrides.Name);
      for (const task of options.service === undefined ? [] : [undefined, ...group.Tasks]) {
        for (const service of (task ?? group).Services ?? []) {
          checkName(context, "service", service, "Name", registeredName(service.Name, job, group, task));
        }
      }
    }
  },
});

function checkName(
  { options, report, unverified }: PolicyContext<Options>,
  kind: keyof Options,
  block: object,
  key: string,
  name: Maybe<string>,
): void {
  const wanted = options[kind];
  const matches = wanted === undefined || matchesWhole(wanted, name);
  if (matches) return;
  if (matches === undefined && isUnknown(name)) return unverified(at(block, key), name);
  report(at(block, key), {
    message: `The ${kind} name ${show(name)} does not follow the team's pattern.`,
    help: `The whole name must match \`${wanted}\`.`,
  });
}

function registeredName(name: Maybe<string>, job: Job, group: Group, task: Task | undefined): Maybe<string> {
  if (isUnknown(name)) return beforeInterpolation(name);
  const values = new Map<string, Maybe<string> | undefined>([
    ["NOMAD_JOB_NAME", job.Periodic || job.ParameterizedJob ? undefined : job.Name],
    ["NOMAD_GROUP_NAME", group.Name],
    ["NOMAD_TASK_NAME", task?.Name],
    ["NOMAD_NAMESPACE", job.Namespace],
  ]);
  const fill = (variable: string): Maybe<string> =>
    shorthandValue(variable, job, group, task?.Name) ?? values.get(variable) ?? `\${${variable}}`;
  return beforeInterpolation(
    joinText(name.split(/\$\{(\w+)\}/).map((piece, index) => (index % 2 ? fill(piece) : piece))),
  );
}

import { interpolated } from "../../src/analysis/environment/interpolate.js";
import { matchesWhole } from "../../src/analysis/patterns.js";
import type { OptionSchema } from "../../src/engine/rule-info.js";
import { injectedTasks } from "../../src/jobspec/connect.js";
import { isUnknown, type Maybe } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import { show } from "./shared/lists.js";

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
          checkName(context, "service", service, "Name", interpolated(context.source, service, ["Name"], service.Name));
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

import { joinText } from "../../../src/hcl/values/unknown.js";
import { injectedTasks } from "../../../src/jobspec/connect.js";
import { memoise } from "../../../src/support/memo.js";
import {
  codeList,
  didYouMean,
  isUnknown,
  quote,
  type Check,
  type Group,
  type RuleContext,
  type Service,
} from "../../api.js";
import { registeredName } from "./name.js";

const taskNamesOf = memoise(({ Tasks }: Group) => new Set(Tasks.map(({ Name }) => Name)));

/** The `task` of a group's service or check is one of the group's, or one that Connect injects. */
export function checkTaskExists(context: RuleContext, block: Service | Check, group: Group): void {
  const name = block.TaskName;
  if (!name || isUnknown(name) || taskNamesOf(group).has(name)) return;
  const injected = injectedTasks(group).map(
    ({ service, role, overrides }) =>
      overrides?.Name || joinText([`connect-${role}-`, registeredName(context, { service, group, task: undefined })]),
  );
  const names = [...group.Tasks.map((task) => task.Name), ...injected];
  if (!names.every((each) => typeof each === "string") || names.includes(name) || names.length === 0) return;
  context.report(block, "TaskName", {
    message: `The group has no task named ${quote(name)}.`,
    help: didYouMean(name, names) ?? `Use ${codeList(names)}.`,
  });
}

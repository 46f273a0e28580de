import { Budget } from "../support/limits.js";
import { memoiseLasting } from "../support/memo.js";
import type { Job, Template } from "./model/index.js";

/** What running a template may cost, and what checking its output may. */
export interface TemplateBudgets {
  readonly run: Budget;
  readonly output: Budget;
}

const newBudgets = (): TemplateBudgets => ({ run: new Budget(), output: new Budget() });

export const budgetsOf: (template: Template, shared?: TemplateBudgets) => TemplateBudgets = memoiseLasting(
  (_: Template, shared: TemplateBudgets | undefined) => shared ?? newBudgets(),
);

/** Makes all templates of a job spend from one budget, since `dynamic` can repeat a costly one a thousand times. */
export function shareBudgets(job: Job): void {
  let shared: TemplateBudgets | undefined;
  for (const { Tasks } of job.TaskGroups)
    for (const { Templates = [] } of Tasks)
      for (const template of Templates) budgetsOf(template, (shared ??= newBudgets()));
}

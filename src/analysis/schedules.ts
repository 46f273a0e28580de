import type { FieldPath } from "../engine/rule.js";
import { known } from "../hcl/values/unknown.js";
import type { Periodic } from "../jobspec/model/index.js";
import { parseCron, type CronResult } from "../syntax/cron/index.js";

export interface JobSchedule {
  /** Leads from the `periodic` block to the text. */
  readonly path: FieldPath<Periodic>;
  readonly result: CronResult;
}

const parsed = new WeakMap<Periodic, readonly JobSchedule[]>();

/** The known schedules in `cron` and `crons`. A block that is turned off has none. */
export function schedulesOf(periodic: Periodic): readonly JobSchedule[] {
  let schedules = parsed.get(periodic);
  if (!schedules) parsed.set(periodic, (schedules = parseSchedules(periodic)));
  return schedules;
}

function parseSchedules({ Enabled, SpecType, Spec, Specs }: Periodic): JobSchedule[] {
  const schedules: JobSchedule[] = [];
  if (Enabled !== true || (known(SpecType) ?? "cron") !== "cron") return schedules;
  if (typeof Spec === "string" && Spec !== "") schedules.push({ path: "Spec", result: parseCron(Spec) });
  known(Specs)?.forEach((text, index) => {
    if (typeof text === "string") schedules.push({ path: ["Specs", index], result: parseCron(text) });
  });
  return schedules;
}

import { known } from "../hcl/values/unknown.js";
import type { Periodic } from "../jobspec/model/index.js";
import { memoise } from "../support/memo.js";
import { parseCron, type CronResult } from "../syntax/cron/index.js";

export interface JobSchedule {
  /** Leads from the `periodic` block to the text. */
  readonly path: "Spec" | readonly ["Specs", number];
  readonly result: CronResult;
}

/** The known schedules in `cron` and `crons`. A block that is turned off has none. */
export const schedulesOf = memoise(({ Enabled, SpecType, Spec, Specs }: Periodic): readonly JobSchedule[] => {
  const schedules: JobSchedule[] = [];
  if (Enabled !== true || (known(SpecType) ?? "cron") !== "cron") return schedules;
  if (typeof Spec === "string" && Spec !== "") schedules.push({ path: "Spec", result: parseCron(Spec) });
  known(Specs)?.forEach((text, index) => {
    if (typeof text === "string") schedules.push({ path: ["Specs", index], result: parseCron(text) });
  });
  return schedules;
});

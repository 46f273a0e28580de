import { schedulesOf } from "../../src/analysis/schedules.js";
import { describeCron, whyCronNeverFires } from "../../src/syntax/cron/index.js";
import { defineRule } from "../api.js";
import { findMisreading } from "./schedule/mistakes.js";

const running = (schedule: string): string => `type = "batch"\n\nperiodic {\n  crons = ["${schedule}"]\n}`;

export default defineRule({
  id: "periodic/schedule",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A schedule fires, and means what it seems to.",
  explanation:
    "Nomad accepts each of these:\n\n" +
    "| Schedule | When it runs |\n| --- | --- |\n" +
    "| `0 0 30 2 *` | Never: there is no such date |\n" +
    "| `0 22-2 * * *` | Never: a range does not wrap around |\n" +
    "| `* */6 * * *` | Every minute of every sixth hour |\n" +
    "| `* 0 3 * * * *` | Every second of 03:00 |\n" +
    "| `0 15 4 * * *` | At 15:00 on the 4th: six fields end with the year, and have no seconds |\n" +
    "| `0 3 * * 5-7` | On Friday and Saturday: a range never ends on Sunday |\n" +
    "| `0 3 * * 05` | On Sunday, as does any weekday with a leading zero |\n" +
    "| `0 3 1-7 * 1` | On the first seven days, and also on every Monday |\n" +
    "| `*/45 * * * *` | At minutes 0 and 45 of each hour |\n\n" +
    "The result does not depend on today's date, so a year that has passed is not reported.",
  examples: { bad: { job: running("* */6 * * *") }, good: { job: running("0 */6 * * *") } },
  needs: "periodic",
  check({ job: { Periodic: periodic }, report }) {
    if (!periodic) return;
    for (const { path, result } of schedulesOf(periodic)) {
      if (!result.ok) continue;
      const never = whyCronNeverFires(result.schedule);
      const misreading = findMisreading(result.schedule);
      if (never) {
        report(periodic, path, {
          message: `This schedule never fires. ${never.message}`,
          help: misreading?.help ?? "Choose a date that exists, or set `enabled = false` to pause the job.",
          text: never,
        });
      } else if (misreading) {
        const { cause, help, span } = misreading;
        report(periodic, path, {
          message: `${cause}, so the job runs ${describeCron(result.schedule)}.`,
          help,
          text: span,
        });
      }
    }
  },
});

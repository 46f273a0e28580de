import { schedulesOf } from "../../src/analysis/schedules.js";
import { isTimeZone, suggestTimeZone } from "../../src/syntax/time-zone.js";
import { defineRule, isUnknown, known, quote, type Periodic, type RuleContext } from "../api.js";
import { allowedFor, oneOf } from "./checks/index.js";

/** Only Nomad's own tests use it, but a server accepts it. */
const TEST_SPEC_TYPE = "_internal_test";
const CRONS_SINCE = "1.6.2";

export default defineRule({
  id: "valid/periodic",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A periodic job is a batch job with a schedule and a time zone that Nomad can read.",
  explanation:
    "Nomad's cron dialect has five fields, six with a year at the end, or seven with seconds first. Time zones are " +
    "those of a usual Linux server. Nothing is checked while `enabled = false`.",
  examples: {
    bad: { job: 'periodic {\n  crons = ["0 3 * * *"]\n}' },
    good: { job: 'type = "batch"\n\nperiodic {\n  crons = ["0 3 * * *"]\n}' },
  },
  needs: "periodic",
  check(context) {
    const periodic = context.job.Periodic;
    if (periodic?.Enabled !== true) return;
    allowedFor(context, ["batch", "sysbatch"], periodic);
    checkTimeZone(context, periodic);
    if (
      hasOneKindOfSchedule(context, periodic) &&
      periodic.SpecType !== TEST_SPEC_TYPE &&
      oneOf(context, periodic, "SpecType", ["cron"])
    ) {
      checkSchedules(context, periodic);
    }
  },
});

function hasOneKindOfSchedule({ version, report }: RuleContext, periodic: Periodic): boolean {
  const { Spec: single, Specs: list = [] } = periodic;
  if (isUnknown(single) || isUnknown(list) || Boolean(single) !== list.length > 0) return true;
  if (single) {
    report(periodic, "Spec", {
      message: "`cron` and `crons` cannot both be set.",
      help: "Move this schedule into `crons`.",
    });
  } else {
    const example = version.atLeast(CRONS_SINCE) ? 'crons = ["0 3 * * *"]' : 'cron = "0 3 * * *"';
    report(periodic, single === "" ? "Spec" : "Specs", {
      message: "This `periodic` block has no schedule.",
      help: `Set one, such as \`${example}\`.`,
    });
  }
  return false;
}

function checkSchedules({ report }: RuleContext, periodic: Periodic): void {
  for (const { path, result } of schedulesOf(periodic))
    if (!result.ok) report(periodic, path, { message: result.error.message, text: result.error });
}

function checkTimeZone({ report }: RuleContext, periodic: Periodic): void {
  const zone = known(periodic.TimeZone);
  if (zone === undefined || isTimeZone(zone)) return;
  const suggestion = suggestTimeZone(zone);
  report(periodic, "TimeZone", {
    message: `${quote(zone)} is not a time zone.`,
    help: suggestion
      ? `Did you mean \`${suggestion}\`?`
      : 'Use a name from the IANA database, such as "Europe/Berlin".',
  });
}

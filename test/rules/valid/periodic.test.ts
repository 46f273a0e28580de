import { testRule } from "../../support/lint.js";
import { apiJob, BATCH, block, LATER, SYSBATCH } from "./blocks.js";

const DAILY = 'crons = ["@daily"]';
const periodic = (...lines: string[]) => `${BATCH}\n${block("periodic", ...lines)}`;

testRule("valid/periodic", {
  reports: {
    "the default type": { job: block("periodic", DAILY), at: "periodic", says: '"service" by default' },
    "both kinds of schedule": { job: periodic(DAILY, 'cron = "@hourly"'), at: "cron =" },
    "no schedule": { job: periodic("crons = []"), at: "crons", says: "no schedule" },
    "a bad `cron`": { job: periodic('cron = "1 2 3"'), at: "cron" },
    "the bad entry of `crons`": { job: periodic('crons = [\n"@daily",\n"0 24 * * *",\n]'), at: "0 24" },
    "a time zone, with a suggestion": {
      job: periodic(DAILY, 'time_zone = "europe/oslo"'),
      at: "time_zone",
      says: "Europe/Oslo",
    },
    "another kind of schedule in JSON": {
      ...apiJob({ Type: "batch", Periodic: { Spec: "x", SpecType: "rrule" } }),
      at: "SpecType",
    },
  },
  accepts: {
    "a sysbatch job": { job: `${SYSBATCH}\n${block("periodic", DAILY, 'time_zone = "Asia/Tokyo"')}` },
    "anything while disabled": { job: block("periodic", "enabled = false", 'cron = "never"') },
    "an empty `cron` beside `crons`": { job: periodic(DAILY, 'cron = ""') },
    "unknown schedules": { top: LATER, job: periodic("crons = var.later", "time_zone = var.later") },
    "an unknown type": { top: LATER, job: `type = var.later\n${block("periodic", DAILY)}` },
    "an invalid type, which another rule reports": { job: `type = "cron"\n${block("periodic", DAILY)}` },
  },
});

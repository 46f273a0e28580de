import { testRule } from "../../support/lint.js";

const BATCH = 'type = "batch"\n';
const restart = (attempts: number, mode = "fail") =>
  `restart {\nattempts = ${attempts}\ndelay = "10s"\ninterval = "100s"\nmode = "${mode}"\n}\n`;
const NO_RESCHEDULING = "reschedule {\nattempts = 0\n}\n";

testRule("restart/unreachable-limit", {
  reports: {
    "delays that jitter stretches over the interval": { group: restart(9), at: "interval", says: "likely" },
    "a task's policy, which the server does not check": { task: restart(20), at: "interval" },
    "the default interval": { group: "restart {\nattempts = 120\n}", at: "attempts" },
  },
  accepts: {
    "80% of the interval": { group: restart(8) },
    "mode delay": { group: restart(10, "delay") },
    "what the server refuses": { group: restart(20) },
  },
});

testRule("restart/run-once-retried", {
  reports: {
    "the job's reschedule alone": { job: BATCH + NO_RESCHEDULING, at: "attempts", says: "3 times" },
    "a task's restart alone": { job: BATCH, task: restart(0), at: "attempts", says: "reschedules" },
  },
  accepts: { "both set": { job: BATCH, group: NO_RESCHEDULING, task: restart(2) }, "a service": { group: restart(0) } },
});

import { testRule } from "../../support/lint.js";
import { apiJob, BATCH, block, LATER, SYSBATCH, SYSTEM } from "./blocks.js";

const update = (...lines: string[]) => block("update", ...lines);

testRule("valid/update", {
  reports: {
    "a batch job's block once for all groups": {
      job: `${BATCH}\nupdate {}\n${block('task "b"', 'driver = "exec"')}`,
      at: "update",
    },
    "nothing but the type in a sysbatch job": { job: SYSBATCH, group: update("canary = -1"), at: "update" },
    "an unknown health check": { group: update('health_check = "none"'), at: "health_check", says: '"manual"' },
    "negative numbers": { group: update("max_parallel = -1", "canary = -1"), at: ["max_parallel", "canary"] },
    "negative times": {
      group: update('min_healthy_time = "-1s"', 'progress_deadline = "-1s"'),
      at: ["min_healthy", "progress"],
    },
    "no stagger": { group: update('stagger = "0s"'), at: "stagger" },
    "no healthy deadline once": { group: update('healthy_deadline = "0s"'), at: "healthy_deadline" },
    "promotion without canaries": { job: update("auto_promote = true"), at: "auto_promote", says: "0 by default" },
    "the group that turns canaries off": {
      job: update("auto_promote = true", "canary = 1"),
      group: update("canary = 0"),
      at: "canary = 0",
    },
    "a healthy time that meets its deadline": { group: update('min_healthy_time = "5m"'), at: "min_healthy_time" },
    "the default progress deadline": {
      group: update('healthy_deadline = "10m"'),
      at: "healthy_deadline",
      says: "`progress_deadline` (10m by default)",
    },
    "a short progress deadline": {
      job: update('progress_deadline = "2m"'),
      at: "progress_deadline",
      says: "5m by default",
    },
    "the same in JSON": {
      ...apiJob({ Update: { HealthyDeadline: 600e9 } }),
      at: "HealthyDeadline",
      says: "10m by default",
    },
  },
  accepts: {
    "a system job": { job: `${SYSTEM}\n${update("max_parallel = 0")}` },
    "no progress deadline": { group: update('healthy_deadline = "1h"', 'progress_deadline = "0s"') },
    "a job's block that the group completes": {
      job: update('healthy_deadline = "10m"', "auto_promote = true"),
      group: update('progress_deadline = "11m"', "canary = 1"),
    },
    "the zeros of an inspected batch job": {
      ...apiJob({
        Type: "batch",
        Update: {
          Stagger: 0,
          MaxParallel: 0,
          HealthCheck: "",
          MinHealthyTime: 0,
          HealthyDeadline: 0,
          ProgressDeadline: 0,
        },
      }),
    },
    "an unknown deadline": { top: LATER, group: update('healthy_deadline = "1h"', "progress_deadline = var.later") },
  },
});

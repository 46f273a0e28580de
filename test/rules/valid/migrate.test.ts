import { testRule } from "../../support/lint.js";
import { BATCH, block } from "./blocks.js";

const migrate = (...lines: string[]) => block("migrate", ...lines);

testRule("valid/migrate", {
  reports: {
    "a batch job": { job: `${BATCH}\nmigrate {}`, at: "migrate" },
    "negative values": {
      group: migrate("max_parallel = -1", 'min_healthy_time = "-1s"'),
      at: ["max_parallel", "min_healthy_time"],
    },
    "a negative deadline once": { group: migrate('healthy_deadline = "-1s"'), at: "healthy_deadline" },
    "a manual health check": { job: migrate('health_check = "manual"'), at: "health_check" },
    "no health check": { group: migrate('health_check = ""'), at: "health_check" },
    "a healthy time past the deadline": {
      group: migrate('min_healthy_time = "6m"'),
      at: "min_healthy_time",
      says: "5m by default",
    },
  },
  accepts: {
    "equal times": { group: migrate('min_healthy_time = "5m"') },
    "no health check while nothing migrates": { group: migrate('health_check = ""', "max_parallel = 0") },
  },
});

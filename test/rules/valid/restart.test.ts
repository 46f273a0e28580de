import { testRule } from "../../support/lint.js";
import { BATCH, block, LATER } from "./blocks.js";

const restart = (...lines: string[]) => block("restart", ...lines);

testRule("valid/restart", {
  reports: {
    "an unknown mode": { group: restart('mode = "forever"'), at: "mode" },
    "a delay without attempts": { group: restart("attempts = 0", 'mode = "delay"'), at: "mode" },
    "an interval without a unit once": { group: restart("interval = 60"), at: "interval", says: "nanoseconds" },
    "attempts past the default interval": { group: restart("attempts = 121"), at: "attempts", says: "30m by default" },
    "an interval below the default attempts": {
      job: BATCH,
      group: restart('interval = "44s"'),
      at: "interval",
      says: "45s",
    },
  },
  accepts: {
    "attempts that just fit": { group: restart("attempts = 120") },
    "the shortest interval": { group: restart("attempts = 0", 'interval = "5s"') },
    "negative attempts": { group: restart("attempts = -1") },
    "so many attempts that Nomad's product overflows": { group: restart("attempts = 999999999") },
    "anything in a task": { task: restart('mode = "forever"') },
    "defaults of an unknown type": { top: LATER, job: "type = var.later", group: restart("attempts = 500") },
  },
});

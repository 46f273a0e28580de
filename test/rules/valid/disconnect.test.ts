import { testRule } from "../../support/lint.js";
import { BATCH, block, SYSTEM } from "./blocks.js";

const disconnect = (...lines: string[]) => block("disconnect", ...lines);
const KEEP = 'max_client_disconnect = "1h"';
const STOP = 'stop_after_client_disconnect = "1h"';
const PREVENT = "prevent_reschedule_on_lost = true";

testRule("valid/disconnect", {
  reports: {
    "a negative `lost_after`": { group: disconnect('lost_after = "-1s"'), at: "lost_after" },
    "a negative time to stop": { group: disconnect('stop_on_client_after = "-1s"'), at: "stop_on" },
    "stopping in a system job": { job: SYSTEM, group: disconnect('stop_on_client_after = "0s"'), at: "stop_on" },
    "both timers": { group: disconnect('lost_after = "1h"', 'stop_on_client_after = "0s"'), at: "stop_on" },
    "an unknown strategy": { group: disconnect('reconcile = "best-score"'), at: "reconcile", says: "`best_score`" },
    "a negative old timer": { group: 'max_client_disconnect = "-1s"', nomadVersion: "1.6", at: "max_client" },
    "both old timers": { group: `${KEEP}\n${STOP}`, nomadVersion: "1.9", at: "stop_after" },
    "the old way to stop in a system job": { job: SYSTEM, group: STOP, nomadVersion: "1.6", at: "stop_after" },
    "old fields beside any block": {
      group: `${KEEP}\n${PREVENT}\ndisconnect {}`,
      nomadVersion: "1.8",
      at: ["max_client", "prevent"],
    },
    "the old way to stop beside a block": { group: `${STOP}\ndisconnect {}`, nomadVersion: "1.9", at: "stop_after" },
    "attempts that cannot be made": {
      job: BATCH,
      group: `${KEEP}\n${PREVENT}`,
      nomadVersion: "1.7",
      at: "prevent",
      says: "1 by default",
    },
  },
  accepts: {
    "stopping with a `lost_after` of 0": { group: disconnect('lost_after = "0s"', 'stop_on_client_after = "1m"') },
    "`lost_after` in a system job": { job: SYSTEM, group: disconnect('lost_after = "1h"', 'reconcile = ""') },
    "old fields once they are ignored": { group: `${KEEP}\n${STOP}\ndisconnect {}`, nomadVersion: "1.10" },
    "an old timer of 0 in a system job": {
      job: SYSTEM,
      group: 'stop_after_client_disconnect = "0s"',
      nomadVersion: "1.6",
    },
    "no rescheduling without attempts": { group: `${KEEP}\n${PREVENT}`, nomadVersion: "1.7" },
  },
});

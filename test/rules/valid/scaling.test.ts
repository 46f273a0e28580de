import { testRule } from "../../support/lint.js";
import { apiJob, block, LATER, SYSTEM } from "./blocks.js";

const scaling = (...lines: string[]) => block("scaling", ...lines);

testRule("valid/scaling", {
  reports: {
    "a system job": { job: SYSTEM, group: scaling("max = 1"), at: "scaling" },
    "a negative maximum once": { group: scaling("max = -1"), at: "max" },
    "a negative minimum": { group: scaling("min = -1", "max = 1"), at: "min" },
    "crossed bounds once": { group: `count = 3\n${scaling("min = 4", "max = 2")}`, at: "max" },
    "a count above the maximum once": { group: `count = 3\n${scaling("enabled = false", "max = 2")}`, at: "count" },
    "a count below the minimum": { group: `count = 1\n${scaling("min = 2", "max = 2")}`, at: "count" },
    "the default count": { group: scaling("max = 0"), at: "max", says: "1 by default" },
    "no maximum in JSON": { ...apiJob({}, { Scaling: {} }), at: "Scaling" },
    "another type in JSON": { ...apiJob({}, { Scaling: { Max: 1, Type: "diagonal" } }), at: "Type" },
  },
  accepts: {
    "a count that starts at the minimum": { group: scaling("min = 3", "max = 3") },
    "a count left to the regions": {
      job: block("multiregion", 'region "eu" {}'),
      group: `count = 0\n${scaling("min = 1", "max = 3")}`,
    },
    "anything in a task": { task: block('scaling "cpu"', "min = 5", "max = 1") },
    "an unknown count": { top: LATER, group: `count = var.later\n${scaling("min = 2", "max = 3")}` },
  },
});

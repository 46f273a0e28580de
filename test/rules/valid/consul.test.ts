import { testRule } from "../../support/lint.js";
import { block, LATER } from "./blocks.js";

const partition = (name: string) => block("consul", `partition = "${name}"`);

testRule("valid/consul", {
  reports: {
    "different partitions": { group: partition("a"), task: partition("b"), at: '"b"' },
  },
  accepts: {
    "the same partition": { group: partition("a"), task: partition("a") },
    "a partition in the task alone": { group: block("consul", 'cluster = "eu"'), task: partition("b") },
    "an unknown partition": { top: LATER, group: partition("${var.later}"), task: partition("b") },
  },
});

import { testRule } from "../../support/lint.js";
import { BATCH, block, LATER, SYSTEM } from "./blocks.js";

const parameterized = (...lines: string[]) => `${BATCH}\n${block("parameterized", ...lines)}`;

testRule("valid/parameterized", {
  reports: {
    "a system job": { job: `${SYSTEM}\nparameterized {}`, at: "parameterized" },
    "an unknown payload": { job: parameterized('payload = "no"'), at: "payload", says: '"forbidden"' },
    "a key in both lists": {
      job: parameterized('meta_required = ["a", "b"]', 'meta_optional = ["b"]'),
      at: "meta_optional",
      says: '"b"',
    },
  },
  accepts: {
    "an empty block": { job: parameterized() },
    "distinct keys": { job: parameterized('payload = "required"', 'meta_required = ["a"]', 'meta_optional = ["A"]') },
    "unknown keys": { top: LATER, job: parameterized("meta_required = [var.later]", "meta_optional = [var.later]") },
  },
});

import { testRule } from "../../support/lint.js";
import { block, LATER } from "./blocks.js";

const vault = (...lines: string[]) => block("vault", ...lines);

testRule("valid/vault", {
  reports: {
    "a job's bad mode once": { job: vault('change_mode = "script"'), group: 'task "other" {}', at: "change_mode" },
    "an empty signal": { task: vault('change_mode = "signal"', 'change_signal = ""'), at: "change_signal" },
    "no policies in 1.6": { group: "vault {}", nomadVersion: "1.6", at: "vault" },
    "policies that a group's block drops in 1.6": {
      group: vault('policies = "shop"'),
      nomadVersion: "1.6",
      at: "policies",
    },
    "the root policy before 1.10": { task: vault('policies = ["root"]'), nomadVersion: "1.9", at: "root" },
  },
  accepts: {
    "an empty mode": { task: vault('change_mode = ""') },
    "a block that no task inherits": { job: vault('change_mode = "script"'), task: vault('change_mode = "signal"') },
    "no policies from 1.7 on": { task: "vault {}", nomadVersion: "1.7" },
    "unknown policies in 1.6": { top: LATER, group: vault("policies = var.later"), nomadVersion: "1.6" },
    "the root policy once it is ignored": { task: vault('policies = ["root"]') },
    "what depends on the edition": { task: vault('cluster = "eu"', 'namespace = "shop"') },
  },
});

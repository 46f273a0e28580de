import { testRule } from "../../support/lint.js";

const POLICIES = 'vault {\npolicies = ["a"]\n}';

testRule("deprecated/ignored", {
  reports: {
    "Vault policies from 1.10": { task: POLICIES, nomadVersion: "1.10.0", at: "policies", says: "`role`" },
    "inherited Vault policies, once": { group: `${POLICIES}\ntask "db" {}`, at: "policies" },
    "the old disconnect settings": {
      group: 'max_client_disconnect = "1h"\nstop_after_client_disconnect = "1h"\nprevent_reschedule_on_lost = true',
      at: ["max_client", "stop_after", "prevent"],
      says: "the default for `--nomad-version`",
    },
    "logs that stay on": { task: "logs {\nenabled = false\n}", at: "enabled", says: "disabled = true" },
    "a setting that asks for the default": { task: "logs {\nenabled = true\n}", at: "enabled", says: "Remove it" },
  },
  accepts: {
    "Vault policies before 1.10": { task: POLICIES, nomadVersion: "1.9.7" },
    null: { task: "vault {\npolicies = null\n}" },
    "a setting that is only deprecated": { group: "network {\nmbits = 10\n}" },
  },
});

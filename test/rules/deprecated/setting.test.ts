import { testRule } from "../../support/lint.js";

const periodic = (body: string) => ({ job: `type = "batch"\nperiodic {\n${body}\n}` });
const PORT_MAP = 'image = "a"\nport_map = { http = 80 }';

testRule("deprecated/setting", {
  reports: {
    cron: { ...periodic('cron = "@daily"'), at: "cron", says: "`crons`" },
    mbits: { group: "network {\nmbits = 10\n}", at: "mbits", says: "0.12.0" },
    iops: { task: "resources {\niops = 10\n}", at: "iops" },
    vault_grace: { task: 'template {\nvault_grace = "1s"\n}', at: "vault_grace" },
    "a task's network once, with its mbits and port_map": {
      config: PORT_MAP,
      task: 'resources {\nnetwork {\nmbits = 10\nport "http" {}\n}\n}',
      at: "network",
      says: /leave this out.*becomes `to`/,
    },
    "docker's mounts": { config: 'image = "a"\nmounts = []', at: "mounts", says: "`mount` block" },
    "Vault policies while they work": {
      job: 'vault {\npolicies = ["a"]\n}',
      nomadVersion: "1.9",
      at: "policies",
      says: "`role`",
    },
    "a token while it is accepted": { job: 'vault_token = "a"', nomadVersion: "1.9", at: "vault_token" },
    "max_client_disconnect while it works": {
      group: 'max_client_disconnect = "1h"',
      nomadVersion: "1.8",
      at: "max_client",
      says: "lost_after",
    },
  },
  accepts: {
    "cron before crons exists": { ...periodic('cron = "@daily"'), nomadVersion: "1.6.1" },
    "cron beside crons, which is an error": periodic('cron = "@daily"\ncrons = ["@daily"]'),
    null: { group: "network {\nmbits = null\n}" },
    "a setting before its deprecation": { group: 'max_client_disconnect = "1h"', nomadVersion: "1.7" },
    "a setting that is dropped": { group: 'max_client_disconnect = "1h"' },
    "a port_map that fails the task": { config: PORT_MAP },
    "the zero values of API JSON": {
      filename: "job.json",
      source: JSON.stringify({
        ID: "a",
        Periodic: { Spec: "" },
        TaskGroups: [{ Name: "a", Networks: [{ MBits: 0 }] }],
      }),
    },
  },
});

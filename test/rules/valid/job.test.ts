import { testRule } from "../../support/lint.js";
import { apiJob, block, LATER } from "./blocks.js";

testRule("valid/job", {
  reports: {
    "an empty ID": { job: 'id = ""', at: "id" },
    "an ID with a space": { job: 'id = "my shop"', at: "id", says: "space" },
    "a null character in the ID": { job: 'id = "a\\u0000"', at: "id", says: "null" },
    "a null character in the name": { job: 'name = "a\\u0000"', at: "name", says: "null" },
    "an empty label once": { source: block('job ""', block('task "app"', 'driver = "exec"')), at: "job" },
    "an empty name": { job: 'name = ""', at: "name" },
    "an empty region": { job: 'region = ""', at: "region" },
    "a misspelt type, with the choices": {
      job: 'type = "servce"',
      at: "type",
      says: /Did you mean `service`.*"sysbatch"/,
    },
    "an empty datacenter": { job: 'datacenters = [\n"eu",\n"",\n]', at: '"",' },
    "a job without a group": { source: 'job "shop" {}', at: "job" },
    "a priority above the limit, naming the option": { job: "priority = 101", at: "priority", says: "maxPriority" },
    "a negative priority": { job: "priority = -1", at: "priority" },
    "too many allocations, naming the option": { group: "count = 50001", at: "count", says: "maxCount" },
    "counts that add up past the option": {
      job: block('task "other"', 'driver = "exec"'),
      group: "count = 5",
      options: { maxCount: 5 },
      at: "count",
      says: "add up to 6",
    },
    "a description by its bytes": {
      job: block("ui", `description = "${"ü".repeat(501)}"`),
      at: "description",
      says: "1002",
    },
    "a long description of a version tag": {
      ...apiJob({ VersionTag: { Description: "x".repeat(1001) } }),
      at: "Description",
    },
    "a payload": { ...apiJob({ Payload: "aGk=" }), at: "Payload" },
  },
  accepts: {
    "a name with spaces": { job: 'name = "My shop"' },
    "an empty region in a multiregion job": { job: 'region = ""\nmultiregion {}' },
    "no datacenters": { job: "datacenters = []" },
    "priority 0, which is the default": { job: "priority = 0" },
    "a priority within the option": { job: "priority = 200", options: { maxPriority: 200 } },
    "the largest count": { group: "count = 50000" },
    "any count when the limit is off": { group: "count = 60000", options: { maxCount: 0 } },
    "any count before 1.11": { group: "count = 60000", nomadVersion: "1.10" },
    "the longest description": { job: block("ui", `description = "${"x".repeat(1000)}"`) },
    "unknown values": {
      top: LATER,
      job: "id = var.later\ntype = var.later\npriority = var.later\ndatacenters = var.later",
    },
  },
});

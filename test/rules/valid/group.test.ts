import { testRule } from "../../support/lint.js";
import { BATCH, block, LATER, sidecar, SYSBATCH, SYSTEM } from "./blocks.js";

const task = (name: string, ...lines: string[]) => block(`task "${name}"`, 'driver = "exec"', ...lines);
const service = (connect: string, port = "1") =>
  block("service", 'name = "api"', `port = "${port}"`, block("connect", connect));
const GATEWAY = `network {}\n${service(block("gateway", "mesh {}"))}`;

testRule("valid/group", {
  reports: {
    "an empty name": { job: block('group ""', task("a")), at: 'group ""' },
    "a null character": { job: block('group "a\\u0000"', task("a")), at: "group", says: "null" },
    "a repeated name": { job: block('group "web"', task("a")), at: "group", says: "line 2" },
    "the name of a job-level task": { job: task("web"), at: "group" },
    "a negative count": { group: "count = -1", at: "count" },
    "several allocations of a system job": { job: SYSTEM, group: "count = 2", at: "count" },
    "no task": { job: 'group "idle" {}', at: "idle" },
    "a repeated task": { group: task("app"), at: 'task "app"' },
    "a sidecar named like a task": { group: sidecar('name = "app"'), at: 'name = "app"' },
    "a task named like a gateway": { group: `${GATEWAY}\n${task("connect-mesh-api")}`, at: "service" },
    "a second leader": { group: task("other", "leader = true"), task: "leader = true", at: "leader" },
    "a negative shutdown delay": { group: 'shutdown_delay = "-1s"', at: "shutdown_delay" },
    "a run duration of 0": { job: BATCH, group: 'max_run_duration = "0s"', at: "max_run_duration" },
    "a run duration in a service": { group: 'max_run_duration = "1h"', at: "max_run_duration", says: "by default" },
    "a tiny disk": { group: block("ephemeral_disk", "size = 9"), at: "size" },
  },
  accepts: {
    "a count of 0": { group: "count = 0" },
    "several allocations of a sysbatch job": { job: SYSBATCH, group: 'count = 2\nmax_run_duration = "1h"' },
    "a gateway as the only task": { job: block('group "edge"', GATEWAY) },
    "a task named like a proxy, which Nomad renames": { group: `${sidecar()}\n${task("connect-proxy-api")}` },
    "two services that share a proxy": {
      group: `network {}\n${service("sidecar_service {}")}\n${service("sidecar_service {}", "2")}`,
    },
    "one leader": { group: task("other", "leader = false"), task: "leader = true" },
    "the smallest disk": { group: block("ephemeral_disk", "size = 10") },
    "a count from `scaling`, which another rule reports": { group: block("scaling", "min = -1", "max = 1") },
    "tasks that may exist": {
      top: LATER,
      job: block('group "some"', block('dynamic "task"', "for_each = var.later", "labels = [task.key]", "content {}")),
    },
  },
});

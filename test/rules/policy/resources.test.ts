import { testRule } from "../../support/lint.js";
import { block, connect, UNDECIDED } from "./parts.js";

const top = 'variable "n" {}';
const task = { maxTaskMemoryMB: 4096 };
const job = { maxJobMemoryMB: 1000 };
const resources = (body: string) => block("resources", body);
const moreTasks = block(
  'dynamic "task"',
  `for_each = var.n\nlabels = [task.key]\n${block("content", 'driver = "docker"')}`,
);

testRule("policy/resources", {
  reports: {
    memory_max: { options: task, task: resources("memory = 512\nmemory_max = 8192"), at: "memory_max" },
    "no limit": { options: task, task: resources("memory_max = -1"), at: "memory_max", says: "unlimited" },
    "a sidecar": { options: task, group: connect(resources("memory = 5000")), at: "5000" },
    "a task's scaling": { options: task, task: block('scaling "mem"', "max = 9000"), at: "9000" },
    "the sum times count": { options: job, group: "count = 4", at: "job", says: "4 x 300 MB" },
    "the sum times the scaling maximum": {
      options: job,
      group: block("scaling", "min = 1\nmax = 9"),
      at: "job",
      says: "2700 MB",
    },
    "the sum with a proxy": { options: job, group: `count = 3\n${connect()}`, at: "job", says: "3 x 428 MB" },
    "an unknown count": { unverified: true, options: job, top, group: "count = var.n", at: "count", says: UNDECIDED },
    "an unknown number of tasks": {
      unverified: true,
      options: job,
      top,
      group: moreTasks,
      at: "task",
      says: UNDECIDED,
    },
    "a known part above the cap": {
      options: task,
      top,
      task: resources("memory = 5000\nmemory_max = var.n"),
      at: "5000",
    },
    "cores under a cap on CPU": {
      options: { maxTaskCPU: 500 },
      task: resources("cores = 8"),
      at: "cores",
      says: "cannot measure",
    },
    devices: { options: { maxTaskDevices: 0 }, task: resources('device "nvidia/gpu" {}'), at: "device" },
    "a count": { options: { maxGroupCount: 3 }, group: "count = 4", at: "count" },
  },
  accepts: {
    "the cap itself": { options: task, task: resources("memory = 4096") },
    "an unknown that has no cap": { options: task, top, group: "count = var.n", task: resources("cpu = var.n") },
    "any count of nothing": { options: { maxJobDevices: 0 }, top, group: "count = var.n" },
    "capped cores": { options: { maxTaskCPU: 500, maxTaskCores: 2 }, task: resources("cores = 2") },
  },
});

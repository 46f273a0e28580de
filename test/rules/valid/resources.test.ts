import { testRule } from "../../support/lint.js";
import { block, LATER, sidecar } from "./blocks.js";

const resources = (...lines: string[]) => block("resources", ...lines);

testRule("valid/resources", {
  reports: {
    "cpu with cores": { task: resources("cpu = 1", "cores = 1"), at: "cores" },
    "negative cores": { task: resources("cores = -1"), at: "cores" },
    "no cpu": { task: resources("cpu = 0"), at: "cpu" },
    "no cores and so no cpu": { task: resources("cores = 0"), at: "cores", says: "0 by default" },
    "too little memory": { task: resources("memory = 9"), at: "memory" },
    "a limit below the default memory": {
      task: resources("memory_max = 299"),
      at: "memory_max",
      says: "300 by default",
    },
    "no limit before 1.7.3": {
      task: resources("memory_max = -1"),
      nomadVersion: "1.7.2",
      at: "memory_max",
      says: "1.7.3",
    },
    "secrets above memory": { task: resources("memory = 10", "secrets = 11"), at: "secrets" },
    "negative secrets": { task: resources("secrets = -1"), at: "secrets" },
    "a device without a name": { task: resources('device "" {}'), at: "device" },
    "an unknown NUMA affinity": { task: resources(block("numa", 'affinity = "always"')), at: "affinity" },
    "a NUMA device that is not asked for": { task: resources(block("numa", 'devices = ["gpu"]')), at: "devices" },
    "a sidecar's cores": { group: sidecar(resources("cores = 1")), at: "cores", says: "sidecar_task" },
    "a sidecar's negative cpu": { group: sidecar(resources("cpu = -1")), at: "cpu" },
    "a limit below the injected memory": {
      group: sidecar(resources("memory = 0", "memory_max = 127")),
      at: "memory_max",
      says: "128 by default",
    },
  },
  accepts: {
    "cores with a cpu of 0": { task: resources("cpu = 0", "cores = 2") },
    "negative cores before 2.0.5": { task: resources("cores = -1"), nomadVersion: "2.0.4" },
    "the smallest amounts": { task: resources("cpu = 1", "memory = 10", "memory_max = 10", "secrets = 10") },
    "no limit": { task: resources("memory_max = -1") },
    "a NUMA device that is asked for": {
      task: resources('device "gpu" {}', block("numa", 'affinity = "require"', 'devices = ["gpu"]')),
    },
    "any NUMA device before 1.11.1": { task: resources(block("numa", 'devices = ["gpu"]')), nomadVersion: "1.11.0" },
    "any NUMA affinity before 1.9": { task: resources(block("numa", 'affinity = "always"')), nomadVersion: "1.8" },
    "a sidecar's zeros": { group: sidecar(resources("cpu = 0", "memory = 0")) },
    "unknown amounts": { top: LATER, task: resources("cores = var.later", "memory = var.later", "memory_max = 20") },
  },
});

import { testRule } from "../../support/lint.js";
import { block, LATER, sidecar, SYSTEM } from "./blocks.js";

const named = (name: string) => block(`task "${name}"`, 'driver = "exec"');
const disk = (size: number) => block("ephemeral_disk", `size = ${size}`);
const plugin = (...lines: string[]) => block("csi_plugin", 'id = "ebs"', 'type = "node"', ...lines);
const action = (name: string) => block(`action "${name}"`, 'command = "true"');
const PROXY = 'kind = "connect-proxy:api"';
const BESIDE = plugin('stage_publish_base_dir = "/csi-stage"');

testRule("valid/task", {
  reports: {
    "an empty name": { job: named(""), at: 'task ""' },
    "a slash": { group: named("a/b"), at: "a/b" },
    "a null character": { group: named("a\\u0000"), at: "task", says: "null" },
    "the name alloc": { group: named("alloc"), at: "alloc" },
    "no driver": { group: 'task "bare" {}', at: "bare" },
    "negative times": { task: 'kill_timeout = "-1s"\nshutdown_delay = "-1s"', at: ["kill_timeout", "shutdown_delay"] },
    "a kill timeout past the default deadline": {
      task: 'kill_timeout = "11m"',
      at: "kill_timeout",
      says: "10m by default",
    },
    "a deadline below the default kill timeout": {
      group: block("update", 'min_healthy_time = "1s"', 'healthy_deadline = "2s"', 'progress_deadline = "3s"'),
      at: "progress_deadline",
      says: "5s by default",
    },
    "no logs, even when disabled": {
      task: block("logs", "disabled = true", "max_files = 0", "max_file_size = 0"),
      at: ["max_files", "max_file_size"],
    },
    "logs that fill the default disk": {
      task: block("logs", "max_file_size = 30"),
      at: "max_file_size",
      says: "300 by default",
    },
    "a small disk once for all tasks": { group: `${disk(100)}\n${named("other")}`, at: "size" },
    "the logs of an empty `sidecar_task`": {
      group: `${disk(50)}\n${sidecar()}`,
      task: block("logs", "max_files = 1"),
      at: "size = 50",
    },
    "a sidecar's name and times": {
      group: sidecar('name = "a/b"', 'kill_timeout = "1h"', 'shutdown_delay = "-1s"'),
      at: ["name", "kill_timeout", "shutdown_delay"],
    },
    "an unknown hook": { task: block("lifecycle", 'hook = "pre-start"'), at: "hook", says: "`prestart`" },
    "an empty hook": { task: block("lifecycle", 'hook = ""'), at: "hook" },
    "a payload outside the allocation": { task: block("dispatch_payload", 'file = "../../../in"'), at: "file" },
    "a plugin without ID and type": { task: "csi_plugin {}", at: ["csi_plugin", "csi_plugin"] },
    "staging within the mount": { task: plugin('mount_dir = "/local/"'), at: "mount_dir", says: "by default" },
    "staging beside the mount in 2.0.0": { task: BESIDE, nomadVersion: "2.0.0", at: "stage_publish" },
    "staging beside the mount in 1.6.5": { task: BESIDE, nomadVersion: "1.6.5", at: "stage_publish" },
    "an empty command": { task: block('action "a"', 'command = ""'), at: "command" },
    "a space in an action's name": { task: action("a b"), at: "action" },
    "an underscore in an action's name before 1.9.4": { task: action("a_b"), nomadVersion: "1.9.3", at: "action" },
    "a repeated action": { task: `${action("a")}\n${action("a")}`, at: "action" },
    "a proxy that leads or has a service": {
      group: sidecar(),
      task: `${PROXY}\nleader = true\nservice {}`,
      at: ["leader", "service"],
    },
    "a proxy for no service": { task: PROXY, at: "kind" },
  },
  accepts: {
    "the name alloc before 1.11": { group: named("alloc"), nomadVersion: "1.10" },
    "a kill timeout that meets the deadline": { driver: "custom", task: 'kill_timeout = "10m"' },
    "any kill timeout in a system job": { job: SYSTEM, task: 'kill_timeout = "1h"' },
    "a deadline that another rule reports": { group: block("update", 'progress_deadline = "1s"') },
    "logs that just fit, task by task": { group: `${disk(101)}\n${named("other")}` },
    "a disk that another rule reports": { group: disk(5) },
    "a sidecar's logs of 0, which Nomad ignores": { group: sidecar(block("logs", "max_files = 0")) },
    "no hook before 1.10.4": { task: "lifecycle {}", nomadVersion: "1.10.3" },
    "a payload in the allocation's root": { task: block("dispatch_payload", 'file = "../../in"') },
    "staging beside the mount": { task: BESIDE },
    "staging within the mount in 1.7.1": { task: plugin('mount_dir = "/local"'), nomadVersion: "1.7.1" },
    "an underscore in an action's name": { task: action("a_b") },
    "a custom proxy": { group: sidecar(), task: PROXY },
    "unknown values": {
      top: LATER,
      group: block("ephemeral_disk", "size = var.later"),
      task: "kill_timeout = var.later\nkind = var.later",
    },
  },
});

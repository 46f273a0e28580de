import { testRule } from "../../support/lint.js";
import { block, image } from "../../support/parts.js";

const shell = (script: string) => ({ driver: "exec", config: `command = "sh"\nargs = ["-c", "${script}"]` });
const hook = (name: string, sidecar = false) => block("lifecycle", `hook = "${name}"`, `sidecar = ${sidecar}`);

testRule("lifecycle/service-exits", {
  reports: {
    "a command that ends": { job: 'type = "system"', driver: "exec", config: 'command = "/bin/date"', at: "command" },
    "the same in a shell": { ...shell("echo ${NOMAD_DC} > /tmp/a 2>&1"), at: "command", says: "`echo`" },
    "a program in the background": { ...shell("/usr/bin/app > /dev/null 2>&1 &"), at: "command", says: "foreground" },
    "a sidecar": { ...shell("true"), task: hook("prestart", true), at: "command" },
  },
  accepts: {
    "a first command": shell("mkdir a && app"),
    "a pipe": shell("echo a | app"),
    "a wait": shell("app & wait"),
    "a hook": { ...shell("true"), task: hook("prestart") },
    "a command for the image's entrypoint": { config: image('command = "echo"') },
  },
});

const MAIN = block('task "main"', 'driver = "docker"', block("config", image()));
const CHECKED = block("service", 'name = "a"', block("check", 'type = "tcp"', 'interval = "5s"', 'timeout = "1s"'));

testRule("lifecycle/never-completes", {
  reports: {
    "a sidecar with no main task": { job: 'type = "batch"', task: hook("prestart", true), at: "lifecycle" },
    "a service with no main task": { task: hook("prestart"), at: "lifecycle", says: "no main task" },
    "a check of a task that ends": {
      group: MAIN,
      task: hook("poststart") + CHECKED,
      at: "service",
      says: "never healthy",
    },
  },
  accepts: {
    "a batch of hooks": { job: 'type = "batch"', task: hook("prestart") },
    "a check of a sidecar": { group: MAIN, task: hook("prestart", true) + CHECKED },
    "a check that no deployment waits for": {
      group: MAIN + block("update", 'health_check = "task_states"'),
      task: hook("poststart") + CHECKED,
    },
  },
});

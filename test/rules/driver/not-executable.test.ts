import { testRule } from "../../support/lint.js";
import { block, image, template, UNSET } from "../../support/parts.js";

const SHEBANG = 'data = "#!/bin/sh"';
const script = template("local/run.sh", SHEBANG);
const secretScript = template("secrets/run.sh", 'perms = "755"');
const entrypoint = (path: string, ...lines: string[]) => image(`entrypoint = ["${path}"]`, ...lines);
const onChange = (command: string) =>
  template("local/app.conf", 'change_mode = "script"', block("change_script", `command = "${command}"`));
const check = block("check", 'type = "script"', 'command = "/local/run.sh"');

testRule("driver/not-executable", {
  reports: {
    "a path from a variable of Nomad": {
      config: entrypoint("${NOMAD_TASK_DIR}/run.sh"),
      task: script,
      at: "entrypoint",
      says: "0644",
    },
    "a written mode": {
      config: entrypoint("/local/run.sh"),
      task: template("${NOMAD_TASK_DIR}/run.sh", 'perms = "600"'),
      at: "entrypoint",
    },
    "a mounted script": {
      config: entrypoint("/app/run.sh", 'volumes = ["local:/app"]'),
      task: script,
      at: "entrypoint",
    },
    "a path from work_dir": { config: entrypoint("./run.sh", 'work_dir = "/local"'), task: script, at: "entrypoint" },
    "the shared directory": {
      config: entrypoint("/alloc/run.sh"),
      task: template("../alloc/run.sh"),
      at: "entrypoint",
    },
    "Podman's string form": {
      driver: "podman",
      config: image('entrypoint = "/local/run.sh"'),
      task: script,
      at: "entrypoint",
    },
    "a command with no entrypoint left": {
      config: entrypoint("", 'command = "/local/run.sh"'),
      task: script,
      at: "command",
    },
    "a change_script": { task: script + onChange("/local/run.sh"), at: "command" },
    "a task's script check": { task: script + block("service", check), at: "command" },
    "a group's script check": { group: block("service", 'task = "app"', check), task: script, at: "command" },
    "exec in secrets": {
      driver: "exec",
      config: 'command = "secrets/run.sh"',
      task: secretScript,
      at: "command",
      says: "noexec",
    },
    "a program that another task leaves in secrets": {
      driver: "raw_exec",
      config: 'command = "${NOMAD_SECRETS_DIR}/tool"',
      at: "command",
    },
    "raw_exec in secrets": {
      driver: "raw_exec",
      config: 'command = "${NOMAD_SECRETS_DIR}/run.sh"',
      task: secretScript,
      at: "command",
    },
    "a change_script in secrets": { task: secretScript + onChange("/secrets/run.sh"), at: "command", says: "noexec" },
  },
  accepts: {
    "the command of exec": { driver: "exec", config: 'command = "local/run.sh"', task: script },
    "a container's command": { config: image('command = "/local/run.sh"'), task: script },
    "a container's command in secrets": { config: image('command = "/secrets/run.sh"'), task: secretScript },
    "an interpreter": { config: image('entrypoint = ["/bin/sh", "/local/run.sh"]'), task: script },
    "an unknown mode": {
      top: UNSET,
      config: entrypoint("/local/run.sh"),
      task: template("local/run.sh", SHEBANG, "perms = var.x"),
    },
    "a file that a mount hides": {
      config: entrypoint("/local/run.sh", 'volumes = ["/opt/run.sh:/local/run.sh"]'),
      task: script,
    },
    "unknown mounts": { top: UNSET, config: entrypoint("/local/run.sh", "volumes = var.x"), task: script },
    "a task that sets the bit itself": {
      config: image('args = ["-c", "chmod +x /local/*; app"]'),
      task: script + onChange("/local/run.sh"),
    },
    "a task on macOS": {
      driver: "raw_exec",
      config: 'command = "secrets/run.sh"',
      task: secretScript + block("constraint", 'attribute = "${attr.kernel.name}"', 'value = "darwin"'),
    },
  },
});

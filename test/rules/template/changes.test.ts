import { testRule } from "../../support/lint.js";
import { block, template, UNSET } from "../../support/parts.js";

const CHANGING = 'data = "{{ key \\"a\\" }}"';
const SIGNAL = 'change_mode = "signal"\nchange_signal = "SIGHUP"';
const hook = (sidecar: boolean) => block("lifecycle", 'hook = "poststart"', `sidecar = ${sidecar}`);
const restarting = template("local/a", CHANGING, 'change_mode = "restart"');

testRule("template/change-mode-unused", {
  reports: {
    "fixed texts, once": { task: template("local/a", SIGNAL) + template("local/b", SIGNAL), at: "change_mode" },
    "a task that has finished": { task: hook(false) + restarting, at: "change_mode", says: "does not run it again" },
  },
  accepts: {
    "a sidecar": { task: hook(true) + restarting },
    "the default of a hook": { task: hook(false) + template("local/a", CHANGING) },
    "a text that is not known": { top: UNSET, task: template("local/a", "data = var.x", SIGNAL) },
    "a file that it reads": { task: template("local/a", 'data = "{{ file \\"local/b\\" }}"', SIGNAL) },
  },
});

testRule("template/change-mode-missing", {
  reports: {
    "a script": { task: template("local/a", CHANGING, block("change_script", 'command = "a"')), at: "change_script" },
  },
  accepts: {
    "a mode that is written": {
      task: template("local/a", CHANGING, 'change_mode = "restart"', 'change_signal = "SIGHUP"'),
    },
    "a fixed text": { task: template("local/a", 'change_signal = "SIGHUP"') },
  },
});

const process = (destination: string, ...args: string[]) => ({
  driver: "raw_exec",
  config: `command = "app"\nargs = ${JSON.stringify(args)}`,
  task: template(destination),
});

testRule("template/unreachable-destination", {
  reports: {
    "a path of the host": { ...process("/etc/a.conf", "-c", "/etc/a.conf"), at: "destination", says: "on the host" },
    "a container's path in a process": { ...process("local/a.conf", "--config=/local/a.conf"), at: "destination" },
  },
  accepts: {
    "a process that uses the variable": process("local/a.conf", "${NOMAD_TASK_DIR}/a.conf"),
    "a process that copies it": process("/etc/a.conf", "-c", "cat etc/a.conf > /etc/a.conf"),
    "a process that starts a container": process("local/a.conf", "docker", "run", "app", "/local/a.conf"),
    "the command of a process": { ...process("local/a.sh"), config: 'command = "/local/a.sh"' },
  },
});

const script = (data: string, config = 'command = "local/a.sh"', driver = "exec") => ({
  driver,
  config,
  task: template("local/a.sh", `data = "${data}"`, 'perms = "755"'),
});

testRule("driver/not-executable", {
  reports: {
    "an indented first line": { ...script("  #!/bin/sh\\n"), at: "command", says: "`#!`" },
    "no first line": { ...script("echo a"), at: "command" },
  },
  accepts: {
    "an action at the start": script("\\n{{- /* a */ -}}\\n#!/bin/sh\\n"),
    "a script of a shell": script("echo a", 'command = "sh"\nargs = ["local/a.sh"]'),
    "an init process": script("echo a", 'image = "a:1"\ninit = true\nentrypoint = ["/local/a.sh"]', "docker"),
  },
});

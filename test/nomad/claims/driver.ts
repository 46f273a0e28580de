import { batch, BOTH, FOREVER, service, type Claim } from "../harness/index.js";
import { placement } from "../harness/observers.js";

const configured = (config: string) => batch("", { config });
const echo = (args: string) => configured(`command = "/bin/echo"\nargs = [${args}]`);

const reloading = (perms: string) =>
  service(FOREVER, {
    task: `
      template {
        destination = "local/reload.sh"
        data        = "#!/bin/sh\\n"
        perms       = "${perms}"
      }
      template {
        destination = "local/conf"
        data        = "{{ range nomadVarList }}{{ .Path }}{{ end }}"
        splay       = "0s"
        change_mode = "script"
        change_script {
          command = "local/reload.sh"
          timeout = "2m"
        }
      }`,
  });

export default [
  {
    rule: "driver/config-interpolation",
    that: "a shell's variable in braces fails the task",
    versions: BOTH,
    bad: { job: batch("for part in a; do echo ${part}; done"), sees: /Unknown variable.*"part"/ },
    good: { job: batch("for part in a; do echo $part; done"), sees: "a" },
  },
  {
    rule: "driver/config-interpolation",
    that: "one escape is not enough, and two are",
    versions: BOTH,
    bad: { job: batch("part=a; echo $${part}"), sees: /Unknown variable.*"part"/ },
    good: { job: batch("part=a; echo $$${part}"), sees: "a" },
  },
  {
    rule: "driver/config-interpolation",
    that: "`%{` needs two escapes too",
    bad: { job: echo('"%%{http_code}"'), sees: /Invalid template control keyword/ },
    good: { job: echo('"%%%{http_code}"'), sees: "%{http_code}" },
  },
  {
    rule: "driver/config-schema",
    that: "an unknown key fails the task",
    versions: BOTH,
    bad: { job: configured('command = "/bin/echo"\narguments = ["a"]'), sees: /named "arguments"/ },
    good: { job: echo('"a"'), sees: "a" },
  },
  {
    rule: "driver/config-schema",
    that: "a value of the wrong type fails the task",
    bad: { job: configured('command = "/bin/echo"\nargs = "a"'), sees: /list of string required/ },
    good: { job: echo("1"), sees: "1" },
  },
  {
    rule: "driver/not-executable",
    that: "a change_script without an execute bit does not run",
    versions: BOTH,
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      await job.task(({ State }) => State === "running");
      await nomad.putVariable("changed", { a: "b" });
      return job.event(/script/);
    },
    bad: { job: reloading("644"), sees: /permission denied/ },
    good: { job: reloading("755"), sees: /successfully ran/ },
  },
  {
    rule: "driver/unknown-name",
    that: "no node is found",
    versions: BOTH,
    observe: placement,
    bad: { sees: "unplaced: missing drivers" },
    good: { sees: "placed" },
  },
  ...["QUIT", "sigquit", "3"].map((signal) => ({
    rule: "driver/unknown-signal",
    that: `no node offers ${signal}`,
    versions: BOTH,
    observe: placement,
    bad: { job: service(FOREVER, { task: `kill_signal = "${signal}"` }), sees: /unplaced: .*attr.os.signals/ },
    good: { job: service(FOREVER, { task: 'kill_signal = "SIGQUIT"' }), sees: "placed" },
  })),
  {
    rule: "driver/unsplit-command",
    that: "a command line is taken for the name of a program",
    versions: BOTH,
    bad: { job: configured('command = "/bin/echo --workers 4"'), sees: /echo --workers 4" could not be found/ },
    good: { job: echo('"--workers", "4"'), sees: "--workers 4" },
  },
  {
    rule: "driver/unsplit-command",
    that: "`&&` reaches the program",
    bad: { job: echo('"-n", "&&", "echo", "b\\n"'), sees: "&& echo b" },
    good: { job: batch("echo -n && echo b"), sees: "b" },
  },
] satisfies Claim[];

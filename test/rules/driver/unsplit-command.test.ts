import { testRule } from "../../support/lint.js";
import { block, image, template, UNSET } from "../../support/parts.js";

const run = (command: string, ...args: string[]) => ({
  driver: "raw_exec",
  config: `command = ${JSON.stringify(command)}\nargs = ${JSON.stringify(args)}`,
});
const ONE_PROGRAM = { at: "command", says: "name of one program" };
const ONE_ARGUMENT = { at: "args", says: "split an argument" };
const NO_SHELL = { at: "args", says: "No shell" };

testRule("driver/unsplit-command", {
  reports: {
    "a bare program with a subcommand": { config: image('command = "npm start"'), ...ONE_PROGRAM },
    "a path with a subcommand": { ...run("/usr/bin/app serve"), ...ONE_PROGRAM },
    "a shell with its script": { ...run("/bin/sh -c 'a && b'"), ...ONE_PROGRAM },
    "a Windows path with a flag": { ...run("C:\\Program Files\\app.exe --serve"), ...ONE_PROGRAM },
    "a partly known command": { top: UNSET, ...run("app --port ${var.x}"), ...ONE_PROGRAM },
    "an entrypoint": { config: image('entrypoint = ["python app.py"]'), at: "entrypoint" },
    "a padded command": { config: image('command = "app "'), at: "command", says: "white space" },
    "a script check": {
      task: block("service", block("check", 'type = "script"', 'command = "curl -f localhost"')),
      ...ONE_PROGRAM,
    },
    "an action": { task: block('action "flush"', 'command = "app flush --all"'), ...ONE_PROGRAM },
    "a flag with its value": { ...run("app", "serve", "-config ${NOMAD_TASK_DIR}/app.conf"), ...ONE_ARGUMENT },
    "the same after a switch": { ...run("app", "--verbose", "-p 80"), ...ONE_ARGUMENT },
    "-c with a file": { config: image('args = ["-c /local/app.conf"]'), ...ONE_ARGUMENT },
    "two flags": { ...run("app", "--port=80 --debug"), ...ONE_ARGUMENT },
    "a whole line": { ...run("app", "serve --port 80"), ...ONE_ARGUMENT },
    "JVM options": { driver: "java", config: 'jar_path = "a.jar"\njvm_options = ["-Xms1g -Xmx1g"]', at: "jvm_options" },
    "a pipe, once": { ...run("pg_dump", "shop", "|", "gzip", ">", "out.gz"), ...NO_SHELL },
    "a redirected echo": { ...run("/bin/echo", "done", ">", "/tmp/state"), ...NO_SHELL },
    "a command after a test": { ...run("test", "-f", "a", "||", "touch", "a"), ...NO_SHELL },
    "a redirection after a switch": { ...run("curl", "-s", ">", "out"), ...NO_SHELL },
    "a subcommand after any path": { ...run("local/app serve"), ...ONE_PROGRAM },
    "a redirection": { ...run("app", "2>&1"), ...NO_SHELL },
    "an operator after a shell's script": { ...run("sh", "-c", "migrate", "&&", "seed"), ...NO_SHELL },
  },
  accepts: {
    "a Windows path": run("C:\\Program Files\\App\\app.exe"),
    "a macOS path": run("/Applications/Some App.app/Contents/MacOS/Some App"),
    "a script as the command": { config: image('entrypoint = ["/bin/sh", "-c"]', 'command = "app --port 80 && done"') },
    "a script as an argument": run("/bin/bash", "-euc", "-x y | z"),
    "a script for the image's shell": { config: image('args = ["-c", "app --port 80"]') },
    "an unknown entrypoint": { top: UNSET, config: image("entrypoint = var.x", 'command = "a -b"') },
    "a value with spaces": run("app", "--title=two words", "--name", "two words"),
    "flags that are passed on": run("app", "--extra-args", "--depth 1", "--java-opts=-Xms1g -Xmx1g", "-m", "-x y"),
    "find's terminator": run("find", ".", "-exec", "rm", "{}", ";", "-print"),
    "a comparison": run("expr", "2", ">", "1"),
    "a folder with a space": run("/opt/my app/run"),
    "a delimiter": run("cut", "-d", "|", "-f1"),
    "cmd.exe": run("cmd.exe", "/c", "a", "&&", "b"),
    Redis: { config: 'image = "redis:7"\nargs = ["--port 6380"]' },
    "a script that evaluates its arguments": {
      ...run("local/run.sh", "a", "&&", "b"),
      task: template("local/run.sh", 'data = "eval $@"'),
    },
  },
});

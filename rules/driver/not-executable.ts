import { commandLinesOf, type CommandLine } from "../../src/analysis/commands.js";
import { configFor, inContainer } from "../../src/analysis/driver-config.js";
import { destinationPath, destinationsOf, driverPath, fileSeenAt, isWithin } from "../../src/analysis/paths.js";
import { defineRule, quote, type Group, type Job, type PlacedTask, type Task, type Template } from "../api.js";

const SCRIPT = `
  template {
    destination = "local/start.sh"PERMS
    data        = file("start.sh")
  }`;
const CONFIG = 'image      = "acme/app:1.4.2"\nentrypoint = ["/local/start.sh"]';
const WINDOWS_PROGRAM = /\.(?:exe|bat|cmd|ps1)$/i;

function lacksExecuteBit({ Perms }: Template): boolean {
  return typeof Perms === "string" && /^[0-7]+$/.test(Perms) && (parseInt(Perms, 8) & 0o111) === 0;
}

/** Other drivers, and docker's `init`, fall back to a shell. An action at the start may print or trim anything. */
function lacksShebang({ EmbeddedTmpl: data, LeftDelim: delimiter }: Template, task: Task): boolean {
  const config = configFor(task, "docker", "exec", "raw_exec");
  if (!config || config["init"] || typeof data !== "string" || typeof delimiter !== "string") return false;
  const start = data.trimStart();
  return start !== "" && !data.startsWith("#!") && !start.startsWith(delimiter);
}

/** Whether a process of the job may set the bit before the file is run. */
function mayGainExecuteBit(file: string, line: CommandLine, { task, group }: PlacedTask): boolean {
  if (!inContainer(task)) {
    // These drivers make the task's own command executable.
    const main = commandLinesOf(task, group).find(({ isMain }) => isMain)?.words[0];
    if (line.isMain || (main && fileSeenAt(task, main.text) === file)) return true;
  }
  return JSON.stringify(isWithin("..", file) ? group.Tasks : line.isMain ? [] : task).includes("chmod");
}

function isKeptOffLinux(...levels: (Job | Group | Task)[]): boolean {
  return levels.some(({ Constraints }) => /windows|darwin|bsd/i.test(JSON.stringify(Constraints ?? [])));
}

function isInSecrets(task: Task, written: string, file: string): boolean {
  // A second mount of the directory need not keep `noexec`.
  if (!isWithin("secrets", file) || !driverPath(written)?.endsWith(file)) return false;
  // Without isolation, an absolute path is one of the host.
  if (task.Driver !== "raw_exec" || !written.startsWith("/")) return true;
  return destinationsOf(task).some((path) => path !== undefined && isWithin(path, file));
}

export default defineRule({
  id: "driver/not-executable",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "A rendered script that Nomad runs may be executed.",
  explanation:
    "A template is written with mode 644 unless `perms` says otherwise. The `exec` drivers make a task's own command " +
    "executable, but nothing does so for a container's entrypoint, a `change_script`, a script check or an action.\n\n" +
    "No shell starts the script, so it must begin with `#!`, with no space or line before that.\n\n" +
    "On Linux the secrets directory is mounted `noexec`, so no mode helps there.\n\n" +
    "A container's `command` is not checked, because the image's entrypoint may hand it to an interpreter.",
  examples: {
    bad: { config: CONFIG, task: SCRIPT.replace("PERMS", "") },
    good: { config: CONFIG, task: SCRIPT.replace("PERMS", '\n    perms       = "755"') },
    files: { "start.sh": "#!/bin/sh\nexec /usr/local/bin/app\n" },
  },
  check({ job, tasks, report }) {
    for (const { task, group } of tasks) {
      for (const line of commandLinesOf(task, group)) {
        const program = line.startsWithProgram ? line.words[0] : undefined;
        // A bare name is looked up in `PATH`.
        if (!program?.text.includes("/") || WINDOWS_PROGRAM.test(program.text)) continue;
        const file = fileSeenAt(task, program.text);
        if (file === undefined) continue;
        const template = task.Templates?.findLast(({ DestPath }) => destinationPath(DestPath) === file);
        if (
          template &&
          (!lacksExecuteBit(template) || (line.isMain && !inContainer(task))) &&
          !isInSecrets(task, program.text, file) &&
          lacksShebang(template, task) &&
          !isKeptOffLinux(job, group, task)
        ) {
          report(line.block, program.path, {
            message: `${quote(program.text)} cannot be run, because its template does not start with \`#!\`.`,
            help: "Make `#!/bin/sh` its very first characters. In an indented heredoc, write `<<-` and indent no line less.",
            related: [{ block: template, field: "EmbeddedTmpl", label: "the template" }],
          });
          continue;
        }
        const isNoexec = isInSecrets(task, program.text, file);
        if (!(isNoexec || (template && lacksExecuteBit(template))) || isKeptOffLinux(job, group, task)) continue;
        if (isNoexec) {
          report(line.block, program.path, {
            message: `${quote(program.text)} cannot be run, because the secrets directory is mounted \`noexec\`.`,
            help: "Put the script in `local/`, or pass it to an interpreter such as `/bin/sh`.",
          });
        } else if (template && !mayGainExecuteBit(file, line, { task, group })) {
          report(line.block, program.path, {
            message: `${quote(program.text)} cannot be run, because its template writes it with mode ${String(template.Perms)}.`,
            help: 'Set `perms = "755"` in the template.',
            related: [{ block: template, label: "the template" }],
          });
        }
      }
    }
  },
});

import { posix } from "node:path";
import { commandLinesOf, type Word } from "../../src/analysis/commands.js";
import { defineRule, type Details } from "../api.js";

/** Programs that always end at once. */
const BRIEF = new Set(
  "echo printf date true ls pwd id whoami hostname uname printenv mkdir touch chmod chown cp mv rm".split(" "),
);
const SHELL = /^(?:ba|da|z)?sh$/;

function faultOf([program, flag, script]: readonly Word[]): Details | undefined {
  const name = posix.basename(program?.text ?? "");
  const text = SHELL.test(name) && flag?.text === "-c" ? script?.text.trim() : undefined;
  // With more than one command, an earlier one may be the service.
  const isSingle = text !== undefined && !/[;|\n`(]|&[^>\d]/.test(text.replaceAll(/\$\{[\w.]+\}/g, ""));
  if (isSingle && text.endsWith("&")) {
    return {
      message: "The shell ends as soon as it has started this in the background, and Nomad then restarts the task.",
      help: "Remove the `&`, and run the program in the foreground.",
    };
  }
  const brief = isSingle ? posix.basename(text.split(" ", 1)[0] ?? "") : name;
  if (!BRIEF.has(brief)) return undefined;
  return {
    message: `\`${brief}\` ends at once, and Nomad takes that for a failure of the service and restarts it.`,
    help: 'For work that ends, set the job\'s `type` to "batch" or "sysbatch", or give the task a `lifecycle` hook.',
  };
}

const CONFIG = 'command = "/bin/mkdir"\nargs    = ["-p", "/srv/shop"]';

export default defineRule({
  id: "lifecycle/service-exits",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "The tasks of a service keep running.",
  explanation:
    "A job with no `type` is a service. There, and in a system job, a main task or a sidecar that ends is restarted " +
    "even if its exit code is 0. It uses up its attempts, fails, and is rescheduled to do the same again.",
  examples: {
    bad: { driver: "raw_exec", config: CONFIG },
    good: { job: 'type = "batch"', driver: "raw_exec", config: CONFIG },
  },
  check({ job, tasks, document: { source }, report }) {
    if ((job.Type !== "service" && job.Type !== "system") || job.Periodic || job.ParameterizedJob) return;
    for (const { task, group } of tasks) {
      if (task.Lifecycle && task.Lifecycle.Sidecar !== true) continue;
      const line = commandLinesOf(task, group)[0];
      const fault = line?.isMain && line.startsWithProgram ? faultOf(line.words) : undefined;
      if (fault && line?.words[0] && !source.isOpen(task) && !source.isOpen(job))
        report(line.block, line.words[0].path, fault);
    }
  },
});

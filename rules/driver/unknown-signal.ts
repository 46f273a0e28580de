import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { codeList, defineRule, didYouMean, quote, type Details, type Maybe } from "../api.js";

/** What Unix clients list in `attr.os.signals`. Windows clients list some of the same. */
const SIGNALS = (
  "SIGABRT SIGALRM SIGBUS SIGCONT SIGFPE SIGHUP SIGILL SIGINT SIGIO SIGIOT SIGKILL SIGNULL " +
  "SIGPIPE SIGPROF SIGQUIT SIGSEGV SIGSTOP SIGSYS SIGTERM SIGTRAP SIGTSTP SIGTTIN SIGTTOU SIGUSR1 " +
  "SIGUSR2 SIGVTALRM SIGWINCH SIGXCPU SIGXFSZ"
).split(" ");
const BY_NUMBER: Readonly<Record<number, string>> = {
  1: "SIGHUP",
  2: "SIGINT",
  3: "SIGQUIT",
  9: "SIGKILL",
  15: "SIGTERM",
};
const NEVER_PLACED = "the task is never placed";

function advice(name: string): string {
  const upper = name.trim().toUpperCase();
  const meant = BY_NUMBER[Number(name)] ?? SIGNALS.find((signal) => signal === upper || signal === `SIG${upper}`);
  if (meant) return `Write \`${meant}\`.`;
  return (
    (/^SIG(?:CHLD|URG|PWR|RTM|BREAK)/.test(upper) ? undefined : didYouMean(upper, SIGNALS)) ??
    `Use a signal that Nomad knows, such as ${codeList(["SIGTERM", "SIGINT", "SIGHUP", "SIGUSR1"])}.`
  );
}

function refusal(name: Maybe<string> | undefined, anyCase: boolean, outcome: string): Details | undefined {
  if (!name || typeof name !== "string" || name.includes("${")) return undefined;
  if (SIGNALS.includes(anyCase ? name.trim().toUpperCase() : name.trim())) return undefined;
  return { message: `No node offers a signal named ${quote(name)}, so ${outcome}.`, help: advice(name) };
}

export default defineRule({
  id: "driver/unknown-signal",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "Signals have names that nodes offer.",
  explanation:
    "The server turns `kill_signal`, and the `change_signal` of a template or a `vault` block, into a constraint on " +
    "`attr.os.signals`. A name that no node lists shows up as a placement failure. Names start with `SIG`, and " +
    "`kill_signal` must be in upper case. Numbers and real-time signals are not offered, whatever the driver.",
  examples: { bad: { task: 'kill_signal = "QUIT"' }, good: { task: 'kill_signal = "SIGQUIT"' } },
  check({ job, tasks, report }) {
    for (const { task } of drivenTasks(job)) {
      const details = refusal(task.KillSignal, false, NEVER_PLACED);
      if (details) report(task, "KillSignal", details);
    }
    const checkChange = (
      block: { ChangeMode?: Maybe<string>; ChangeSignal?: Maybe<string> } | undefined,
      outcome: string,
    ): void => {
      const details = block?.ChangeMode === "signal" && refusal(block.ChangeSignal, true, outcome);
      if (details) report(block, "ChangeSignal", details);
    };
    for (const { task } of tasks) {
      checkChange(task.Vault, NEVER_PLACED);
      for (const template of task.Templates ?? []) checkChange(template, NEVER_PLACED);
      for (const identity of task.Identities ?? [])
        checkChange(identity, "the task is killed when the identity is renewed");
    }
  },
});

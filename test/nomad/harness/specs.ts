// Small jobs for a real client. All are job "shop", group "web" and task "app", like the rules' examples.
import type { ExampleParts } from "../../../src/engine/example.js";

export { exampleText as textOf, type Example } from "../../../src/engine/example.js";

const lines = (...parts: (string | undefined)[]) => parts.filter(Boolean).join("\n");

/** The `config` of a task that runs a shell script. Write `$name` in it, since Nomad reads `${name}`. */
export const shell = (script: string) => `command = "/bin/sh"\nargs = ["-c", ${JSON.stringify(script)}]`;

/** One more task, for a job's `group` part. It comes before `app`. */
export const task = (name: string, script: string, body = "") =>
  `task "${name}" {\ndriver = "raw_exec"\nconfig {\n${shell(script)}\n}\n${body}\n}`;

/** A script that runs until it is stopped. */
export const FOREVER = "exec sleep 3600";

/** A service job that runs the script. */
export const service = (script: string, parts: ExampleParts = {}): ExampleParts => ({
  driver: "raw_exec",
  config: shell(script),
  ...parts,
});

const NO_RETRY = 'restart {\nattempts = 0\nmode = "fail"\n}\nreschedule {\nattempts = 0\nunlimited = false\n}';

/** A batch job that runs the script once: a failure is final. */
export const batch = (script: string, parts: ExampleParts = {}): ExampleParts =>
  service(script, { ...parts, job: lines('type = "batch"', parts.job), group: lines(NO_RETRY, parts.group) });

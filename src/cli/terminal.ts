import { fstatSync, statSync, writeSync } from "node:fs";
import type * as Tty from "node:tty";
import { lazyModule } from "../support/lazy.js";
import { printable } from "../support/printable.js";

const tty = lazyModule<typeof Tty>("node:tty");

export const STDOUT = 1;
export const STDERR = 2;
type Stream = typeof STDOUT | typeof STDERR;

export function isTerminal(stream: Stream): boolean {
  try {
    if (process.platform === "win32") return tty().isatty(stream);
    // Loading node:tty takes longer than linting a job, and no other device is written to.
    const stats = fstatSync(stream);
    return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null").rdev;
  } catch {
    return false;
  }
}

/** Writes directly, because `process.stdout` takes milliseconds to set up. A reader that has gone away is no error. */
export function write(stream: Stream, text: string | Buffer): void {
  // Only Node's own stream shows Unicode on a Windows console.
  if (process.platform === "win32" && isTerminal(stream))
    return void (stream === STDOUT ? process.stdout : process.stderr).write(text);
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(stream, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "EOF" || (stream === STDERR && code !== "EAGAIN")) return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Tells the user something that is not part of a report. */
export function tell(message: string): void {
  write(STDERR, `nomad-lint: ${message.split("\n").map(printable).join("\n")}\n`);
}

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;

/** A counter on standard error, shown only on a terminal and only once the work has proved long. */
export function progressMeter(noun: string): { update(done: number, total: number): void; clear(): void } {
  let nextDraw = Date.now() + QUIET_MILLISECONDS;
  let drawn = false;
  return {
    update(done, total) {
      if (Date.now() < nextDraw) return;
      drawn = isTerminal(STDERR);
      nextDraw = drawn ? Date.now() + REDRAW_MILLISECONDS : Infinity;
      if (drawn) write(STDERR, `\r${done} of ${total} ${noun}`);
    },
    clear() {
      if (drawn) write(STDERR, "\r\x1b[K");
    },
  };
}

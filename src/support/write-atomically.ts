import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { realPathOf } from "./paths.js";
import { causeOf, RunError } from "./run-error.js";

const PERMISSION_BITS = 0o7777;

/**
 * Replaces a file's content in one step, so that an interruption leaves the old or the new. A link stays a link, and the
 * mode and owner are kept. `path` is the name for messages.
 */
export function writeAtomically(absolute: string, path: string, content: Buffer): void {
  const target = realPathOf(absolute) ?? absolute;
  const temporary = join(dirname(target), `.nomad-lint-${randomUUID()}.tmp`);
  try {
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    // Renaming would get past a file that was made read-only on purpose.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(dirname(target), { recursive: true });
    const descriptor = fs.openSync(temporary, "wx", old?.mode);
    try {
      fs.writeFileSync(descriptor, content);
      if (old) copyAccess(descriptor, old);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new RunError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

function copyAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. Anyone else's editor would become its owner too.
  }
  fs.fchmodSync(descriptor, mode & PERMISSION_BITS);
}

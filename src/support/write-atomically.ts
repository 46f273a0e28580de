import { accessSync, constants, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { DISK } from "./files.js";
import { causeOf, RunError } from "./run-error.js";

/**
 * Replaces a file's content in one step, so that an interruption leaves the old or the new, and no temporary file. A
 * link stays a link, and the mode and owner are kept. `path` is the name for messages.
 */
export async function writeAtomically(absolute: string, path: string, content: Buffer): Promise<void> {
  try {
    const kind = DISK.kind(absolute);
    if (kind === undefined) mkdirSync(dirname(absolute), { recursive: true });
    else if (kind !== "file") throw new Error("it is not a regular file");
    // Renaming would get past a file that was made read-only on purpose.
    else accessSync(absolute, constants.W_OK);
    // The library takes a short write, as on a full disk, for a whole one. Node's `writeFile` fails on it.
    await writeFileAtomic(absolute, "", { tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
  } catch (error) {
    throw new RunError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

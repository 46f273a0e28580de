// Every read of a user's file goes through `Files`, so that it can be recorded, or answered from git or an editor.
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "./limits.js";
import { foldersUpward } from "./paths.js";

export type EntryKind = "file" | "folder" | "link" | "other";

export interface FolderEntry {
  readonly name: string;
  readonly kind: EntryKind;
}

/** All paths are absolute. A failure is thrown as Node's own error, with its `code`. */
export interface Files {
  /** The bytes of a file, up to just past the size limit. */
  read(path: string): Buffer;
  /** What a path leads to, through any link. Undefined if nothing is there. */
  kind(path: string): EntryKind | undefined;
  list(folder: string): readonly FolderEntry[];
  realPath(path: string): string;
  /** Where Node can import a path from, if not from the path itself. */
  importPath?(path: string): string;
}

const CHUNK_BYTES = 64 * 1024;
const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);

/** Reads a file or a pipe up to just past the size limit. */
export function readBytes(descriptor: number): Buffer {
  const pieces: Buffer[] = [];
  for (let total = 0; total <= LIMITS.fileBytes;) {
    const count = readChunk(descriptor);
    if (count === 0) break;
    pieces.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
}

function readChunk(descriptor: number): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error, and a non-blocking pipe may have nothing yet.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function kindOfEntry(entry: Record<"isFile" | "isDirectory" | "isSymbolicLink", () => boolean>): EntryKind {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "other";
}

export const DISK: Files = {
  read(path) {
    const descriptor = openSync(path, "r");
    try {
      return readBytes(descriptor);
    } finally {
      closeSync(descriptor);
    }
  },
  kind(path) {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && kindOfEntry(stats);
  },
  list: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOfEntry(entry) })),
  realPath: (path) => realpathSync.native(path),
};

/** Notes what some work has looked at, which tells whether a change can alter its result. */
export class RecordedFiles implements Files {
  /** The files whose content or presence mattered, whether or not they exist. */
  readonly paths: Set<string> = new Set();
  /** The folders in which it mattered which names there are. */
  readonly folders: Set<string> = new Set();

  constructor(private readonly files: Files) {}

  read(path: string): Buffer {
    this.paths.add(path);
    return this.files.read(path);
  }

  kind(path: string): EntryKind | undefined {
    const kind = this.files.kind(path);
    if (kind !== "folder") this.paths.add(path);
    return kind;
  }

  list(folder: string): readonly FolderEntry[] {
    this.folders.add(folder);
    return this.files.list(folder);
  }

  realPath(path: string): string {
    this.kind(path);
    return this.files.realPath(path);
  }

  importPath(path: string): string {
    return this.files.importPath?.(path) ?? path;
  }
}

/** Undefined also for a path that cannot be looked at. */
export function kindAt(files: Files, path: string): EntryKind | undefined {
  try {
    return files.kind(path);
  } catch {
    return undefined;
  }
}

export function realPathOf(files: Files, path: string): string | undefined {
  try {
    return files.realPath(path);
  } catch {
    return undefined;
  }
}

/** The nearest folder at or above `directory` that holds `.git`, which is a file in worktrees and submodules. */
export function findGitRoot(files: Files, directory: string): string | undefined {
  for (const folder of foldersUpward(directory)) if (kindAt(files, join(folder, ".git"))) return folder;
  return undefined;
}

/** Whether anyone may leave a file in the folder, as in /tmp. */
export function isSharedFolder(folder: string): boolean {
  const stickyBit = 0o1000;
  return ((statSync(folder, { throwIfNoEntry: false })?.mode ?? 0) & stickyBit) !== 0;
}

/** Text that changes whenever the file on the disk does, or the names in the folder. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}

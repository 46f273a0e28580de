import { basename, dirname, join } from "node:path";
import { isModule } from "../../jobspec/file-names.js";
import {
  DISK,
  kindAt,
  realPathOf,
  stampOf,
  type EntryKind,
  type Files,
  type FolderEntry,
} from "../../support/files.js";

/** The disk, with the editor's unsaved text on top. It remembers how it found the disk, to tell what has changed. */
export class OpenFiles implements Files {
  private readonly texts = new Map<string, string>();
  private readonly stamps = new Map<string, string>();

  /** Undefined closes the file. Says whether a reader would see a difference. */
  put(path: string, text: string | undefined): boolean {
    // Node imports a plugin from the disk, whatever the editor holds.
    if (isModule(path)) return false;
    const before = this.textOf(path);
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
    return before !== this.textOf(path);
  }

  /** Undefined if it cannot be read. */
  textOf(path: string): string | undefined {
    try {
      return this.texts.get(path) ?? (DISK.kind(path) === "file" ? String(DISK.read(path)) : undefined);
    } catch {
      return undefined;
    }
  }

  /** The files and folders that are no longer as they were when they were read. Each is told once. */
  changedOnDisk(): string[] {
    const changed: string[] = [];
    for (const [path, stamp] of this.stamps) {
      const now = stampOf(path);
      if (now === stamp) continue;
      this.stamps.set(path, now);
      changed.push(path);
    }
    return changed;
  }

  read(path: string): Buffer {
    this.note(path);
    const text = this.texts.get(path);
    return text === undefined ? DISK.read(path) : Buffer.from(text);
  }

  kind(path: string): EntryKind | undefined {
    // A folder's stamp moves with its entries, which only `list` cares about.
    if (!this.stamps.has(path) && kindAt(DISK, path) !== "folder") this.note(path);
    return this.texts.has(path) ? "file" : DISK.kind(path);
  }

  list(folder: string): readonly FolderEntry[] {
    this.note(folder);
    return DISK.list(folder);
  }

  realPath(path: string): string {
    return this.texts.has(path) ? (realPathOf(DISK, path) ?? path) : DISK.realPath(path);
  }

  private note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }
}

/** The path by which a run comes to a file: links among its folders are resolved, and its own name stays. */
export function canonicalPath(path: string): string {
  return join(realPathOf(DISK, dirname(path)) ?? dirname(path), basename(path));
}

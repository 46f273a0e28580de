import { basename, dirname, join, resolve } from "node:path";
import type { EntryKind, Files, FolderEntry } from "../../support/files.js";
import { isInside } from "../../support/paths.js";
import type { Git } from "./git.js";

const KINDS: Readonly<Record<string, EntryKind>> = { "040000": "folder", "120000": "link", "160000": "folder" };
const MOST_LINKS = 40;

export interface Entry extends FolderEntry {
  readonly object: string;
}

const failure = (code: string): Error => Object.assign(new Error(code), { code });

/** A repository's files as a commit has them, at their paths in the working tree. Other paths are those of `outside`. */
export class CommitFiles implements Files {
  protected readonly entries = new Map<string, Entry>();
  private readonly folders = new Map<string, Entry[]>();
  private readonly contents = new Map<string, Buffer>();

  constructor(
    protected readonly git: Git,
    commit: string,
    protected readonly outside: Files,
  ) {
    for (const record of git.records("ls-tree", "-r", "-t", "-z", commit)) {
      const [mode = "", , object = ""] = record.split(/\s/, 3);
      const path = git.pathOf(record.slice(record.indexOf("\t") + 1));
      const entry = { name: basename(path), kind: KINDS[mode] ?? "file", object };
      this.entries.set(path, entry);
      const folder = dirname(path);
      if (!this.folders.get(folder)?.push(entry)) this.folders.set(folder, [entry]);
    }
  }

  read(path: string): Buffer {
    const real = this.realPath(path);
    const entry = this.entries.get(real);
    if (!this.holds(real)) return this.outside.read(real);
    if (entry?.kind !== "file") throw failure("EISDIR");
    return this.contentOf(entry);
  }

  kind(path: string): EntryKind | undefined {
    const real = this.follow(path, 0);
    return this.holds(real) ? this.entries.get(real)?.kind : this.outside.kind(real);
  }

  list(folder: string): readonly FolderEntry[] {
    const real = this.realPath(folder);
    return real === this.git.root || this.holds(real) ? (this.folders.get(real) ?? []) : this.outside.list(real);
  }

  realPath(path: string): string {
    const real = this.follow(path, 0);
    if (!this.holds(real)) return this.outside.realPath(real);
    if (!this.entries.has(real)) throw failure("ENOENT");
    return real;
  }

  /** Whether the commit decides what is at a path. `.git` is in none, but shows where the repository starts. */
  protected holds(path: string): boolean {
    const { root } = this.git;
    return path !== root && isInside(root, path) && path !== join(root, ".git");
  }

  protected follow(path: string, links: number): string {
    if (links > MOST_LINKS) throw failure("ELOOP");
    if (!this.holds(path)) return path;
    const own = join(this.follow(dirname(path), links), basename(path));
    const entry = this.entries.get(own);
    return entry?.kind === "link" ? this.follow(resolve(dirname(own), String(this.contentOf(entry))), links + 1) : own;
  }

  private contentOf({ object }: Entry): Buffer {
    const content = this.contents.get(object) ?? this.git.bytes(["cat-file", "blob", object]);
    this.contents.set(object, content);
    return content;
  }
}

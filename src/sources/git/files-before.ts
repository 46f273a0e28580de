import { join } from "node:path";
import { kindAt, type EntryKind, type Files, type FolderEntry } from "../../support/files.js";
import type { GitChanges } from "./changes.js";
import { CommitFiles } from "./commit-files.js";
import type { Git } from "./git.js";

/**
 * The working tree with its changes since a commit undone. Only what has changed is asked of git, so what git ignores,
 * such as a var file of secrets or a pack's vendored dependencies, is there as it is now.
 */
export class FilesBefore implements Files {
  private committed: CommitFiles | undefined;

  constructor(
    private readonly git: Git,
    private readonly commit: string,
    private readonly changes: GitChanges,
    private readonly now: Files,
  ) {}

  read(path: string): Buffer {
    return this.holderOf(path).read(path);
  }

  kind(path: string): EntryKind | undefined {
    return this.holderOf(path).kind(path);
  }

  realPath(path: string): string {
    return this.holderOf(path).realPath(path);
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.holderOf(folder).list(folder);
    if (!this.changes.relists(folder) || this.holderOf(folder) !== this.now) return entries;
    const real = this.now.realPath(folder);
    const kept = entries.filter(({ name }) => !this.changes.paths.has(join(real, name)));
    const names = new Set(kept.map(({ name }) => name));
    const old = kindAt(this.former, real) === "folder" ? this.former.list(real) : [];
    return [...kept, ...old.filter(({ name }) => !names.has(name))];
  }

  private get former(): CommitFiles {
    return (this.committed ??= new CommitFiles(this.git, this.commit, this.now));
  }

  private holderOf(path: string): Files {
    const isGone = (): boolean => this.changes.relists(path) && !kindAt(this.now, path);
    return this.changes.touches(path) || isGone() ? this.former : this.now;
  }
}

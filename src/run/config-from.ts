import { resolve } from "node:path";
import { GitChanges } from "../sources/git/changes.js";
import { Git } from "../sources/git/git.js";
import { TrustedFiles } from "../sources/git/trusted-files.js";
import { DISK, kindAt, RecordedFiles } from "../support/files.js";
import { displayPath, isInside } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { listOf } from "../support/words.js";
import type { LintOptions } from "./options.js";
import { loadSetup, type Setup } from "./setup.js";

const MOST_NAMED = 8;

/** `--config-from`: the settings as a git ref has them, so that a pull request cannot switch off the gate that judges it. */
export class ConfigFrom {
  /** What has been read of the ref. */
  readonly files: RecordedFiles;
  private readonly trusted: TrustedFiles;
  private readonly changes: GitChanges;

  constructor(
    private readonly ref: string,
    private readonly cwd: string,
    ownPackage: string,
  ) {
    const git = new Git(cwd, "--config-from");
    const commit = git.commit(ref);
    // A shallow checkout may lack the merge base.
    this.changes = new GitChanges(git, git.attempt("merge-base", commit, "HEAD") ?? commit, DISK);
    this.trusted = new TrustedFiles(git, commit, this.changes.paths, ownPackage);
    this.files = new RecordedFiles(this.trusted);
  }

  async loadSetup(options: LintOptions): Promise<Setup> {
    // The pull request that brings the first config is judged without one.
    const isFirst = options.config !== undefined && this.isNew(resolve(this.cwd, options.config));
    try {
      const setup = await loadSetup(isFirst ? { ...options, config: undefined } : options, this.files);
      return { ...setup, failures: setup.failures.map((each) => this.explained(each)), trusted: this.files };
    } catch (error) {
      throw error instanceof RunError ? new RunError(this.explained(error.message)) : error;
    }
  }

  /** Whether a file is in the working tree alone. */
  isNew(path: string): boolean {
    return !kindAt(this.files, path) && kindAt(DISK, path) !== undefined;
  }

  /** Tells reviewers that what judged this change is not what will judge the next. */
  notices(): string[] {
    const { paths, folders } = this.files;
    const changed = [...this.changes.paths].filter(
      (path) =>
        paths.has(path) || (!kindAt(this.trusted, path) && [...folders].some((folder) => isInside(folder, path))),
    );
    if (changed.length === 0) return [];
    const names = changed.sort().map((path) => displayPath(this.cwd, path));
    const shown =
      names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
    return [
      `The settings were taken from ${this.ref}. This change edits ${listOf(shown, "and")}, which will count once it is merged.`,
    ];
  }

  dispose(): void {
    this.trusted.dispose();
  }

  private explained(failure: string): string {
    const { distrusted } = this.trusted;
    const packages =
      distrusted &&
      ` Installed packages were not used, because this change edits ${displayPath(this.cwd, distrusted)}. Install those of ${this.ref} in a folder above the repository.`;
    return `${failure}\nThe settings were read from ${this.ref}.${packages ?? ""}`;
  }
}

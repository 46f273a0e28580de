import { realPathOf, type Files, type RecordedFiles } from "../../support/files.js";
import { foldersUpward } from "../../support/paths.js";
import type { Git } from "./git.js";

const PLAIN_FILE_MODE = "100";

/** How the working tree differs from a commit or, without one, what is staged. All paths are absolute. */
export class GitChanges {
  /** Added, edited, deleted and untracked files, and both names of a renamed one. */
  readonly paths: Set<string> = new Set();
  /** The folders below which a name has come or gone. */
  private readonly relisted = new Set<string>();
  readonly tracked: Set<string> = new Set();
  /** Git tracks nothing through a link, so each of these is its own real path. */
  private readonly plainFiles = new Set<string>();

  constructor(
    git: Git,
    commit: string | undefined,
    private readonly files: Files,
  ) {
    const differences = git.records(
      "diff",
      "--name-status",
      "--no-renames",
      "--no-ext-diff",
      "-z",
      commit ?? "--cached",
      "--",
    );
    for (let index = 0; index < differences.length; index += 2)
      this.add(git.pathOf(differences[index + 1] as string), differences[index] !== "M");
    for (const name of commit === undefined ? [] : git.records("ls-files", "-z", "--others", "--exclude-standard"))
      this.add(git.pathOf(name), true);
    for (const record of git.records("ls-files", "--stage", "-z")) {
      const path = git.pathOf(record.slice(record.indexOf("\t") + 1));
      this.tracked.add(path);
      if (record.startsWith(PLAIN_FILE_MODE)) this.plainFiles.add(path);
    }
  }

  /** Whether a file changed, or a link or a submodule on the way there. */
  touches(path: string): boolean {
    if (this.plainFiles.has(path)) return this.paths.has(path);
    return this.namesOf(path).some((name) => [...foldersUpward(name)].some((step) => this.paths.has(step)));
  }

  /** Whether the work that made a record could now come out otherwise. */
  affect({ paths, folders }: RecordedFiles): boolean {
    return [...paths, ...folders].some((path) => this.touches(path)) || [...folders].some((each) => this.relists(each));
  }

  /** Whether a name has come or gone in a folder, or below it. */
  relists(folder: string): boolean {
    return this.namesOf(folder).some((name) => this.relisted.has(name));
  }

  /** Git cannot vouch for a file that it ignores, or that lies outside the repository. */
  isUnchanged(path: string): boolean {
    const isTracked = this.plainFiles.has(path) || this.tracked.has(realPathOf(this.files, path) ?? path);
    return isTracked && !this.touches(path);
  }

  private add(path: string, isNameChange: boolean): void {
    this.paths.add(path);
    if (isNameChange) for (const folder of foldersUpward(path)) this.relisted.add(folder);
  }

  private namesOf(path: string): string[] {
    return [...new Set([path, realPathOf(this.files, path) ?? path])];
  }
}

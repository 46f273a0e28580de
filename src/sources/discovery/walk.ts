import { join, sep } from "node:path";
import { isLikelyJob, isNamedAsJob, mayBeNomadFile } from "../../jobspec/file-names.js";
import { findGitRoot, kindAt, type Files, type FolderEntry } from "../../support/files.js";
import type { PathMatcher } from "../../support/path-matcher.js";
import { displayPath, foldersUpward, isInside } from "../../support/paths.js";
import { causeOf } from "../../support/run-error.js";
import type { Gitignore } from "./gitignore.js";
import type { Tracked } from "./tracked.js";

export interface Search {
  readonly folder: string;
  /** Without a glob, everything in the folder is searched. So is everything in a folder that the glob matches. */
  readonly glob?: {
    readonly matches: PathMatcher;
    /** How many levels of folders it can reach. */
    readonly depth: number;
    /** Whether it says something about file names, as `*.conf` does and `*` does not. If so, any name will do. */
    readonly picksNames: boolean;
  };
  readonly wanted?: PathMatcher | undefined;
  readonly gitignore?: boolean;
}

/** What a search leaves out. */
export interface Exclusions {
  readonly isIgnored: PathMatcher;
  /** Where `.gitignore` files are read, if not beside the jobs. */
  readonly ignoreFiles?: Files | undefined;
  /** A file with several names is taken once for each different answer, since its name decides its settings. */
  readonly variantOf?: ((path: string) => string) | undefined;
  /** A rule is locked, so the run fails if git cannot say which ignored files it tracks. */
  readonly isStrict?: boolean | undefined;
}

export interface Found {
  readonly files: string[];
  /** The reason for each path. */
  readonly skipped: Map<string, string>;
  readonly failures: string[];
  ignoredAny: boolean;
}

/** A file or folder that the walk has come to. */
interface Stop {
  readonly path: string;
  readonly realPath: string;
  readonly depth: number;
  /** It lies in a folder that is searched whole. */
  readonly covered: boolean;
  readonly git: Gitignore | undefined;
}

function childOf(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** Walks by itself because a glob library stops at the first unreadable folder or hides it, and follows any link. */
class Walker {
  readonly found: Found = { files: [], skipped: new Map(), failures: [], ignoredAny: false };
  /** The real paths of the folders and files that were taken. */
  private readonly seen = new Set<string>();
  private tracked: Tracked | undefined;
  private readonly links: Stop[] = [];

  constructor(
    private readonly files: Files,
    private readonly search: Search,
    private readonly cwd: string,
    private readonly exclusions: Exclusions,
  ) {}

  async run(): Promise<void> {
    const { folder, glob } = this.search;
    if (kindAt(this.files, folder) !== "folder") return;
    const git = await this.gitRulesAbove(folder);
    await this.visitFolder({ path: folder, realPath: this.files.realPath(folder), depth: 0, covered: !glob, git });
    if (this.links.length === 0) return;
    // Links come last, so that a file which can be reached in two ways goes by its own name.
    const project = [folder, this.cwd].map((path) => this.files.realPath(findGitRoot(this.files, path) ?? path));
    for (const link of this.links) await this.visitLink(link, project);
  }

  private async gitRulesAbove(folder: string): Promise<Gitignore | undefined> {
    const top = findGitRoot(this.files, folder) ?? (isInside(this.cwd, folder) ? this.cwd : folder);
    const above = [...foldersUpward(folder)].slice(1).filter((path) => isInside(top, path));
    let git: Gitignore | undefined;
    for (const path of above.reverse()) {
      if (this.hasGitignore(path)) git = await this.readGitignore(git, path);
    }
    // Someone who names an ignored folder, such as one of rendered jobs, wants it linted.
    return git?.(folder, true) ? undefined : git;
  }

  private async readGitignore(outer: Gitignore | undefined, folder: string): Promise<Gitignore | undefined> {
    if (this.search.gitignore === false) return undefined;
    const { addGitignore } = await import("./gitignore.js");
    try {
      return addGitignore(this.exclusions.ignoreFiles ?? this.files, outer, folder);
    } catch (error) {
      this.fail(join(folder, ".gitignore"), error);
      return outer;
    }
  }

  private async visitFolder(folder: Stop): Promise<void> {
    if (!this.isNew(folder)) return;
    let entries: readonly FolderEntry[];
    try {
      entries = this.files.list(folder.path);
    } catch (error) {
      this.fail(folder.path, error);
      return;
    }
    // A repository within the repository has rules of its own.
    let git = entries.some(({ name }) => name === ".git") ? undefined : folder.git;
    if (this.hasGitignore(folder.path, entries)) git = await this.readGitignore(git, folder.path);

    for (const entry of entries) {
      const { name } = entry;
      if (name === ".git") continue;
      const path = childOf(folder.path, name);
      const realPath = folder.realPath === folder.path ? path : childOf(folder.realPath, name);
      const place = { path, realPath, depth: folder.depth + 1, covered: folder.covered, git };
      if (entry.kind === "link") this.links.push(place);
      else if (entry.kind !== "folder") await this.visitFile(place, entry.kind === "file");
      else if (await this.wantsFolder(place)) await this.visitFolder({ ...place, covered: this.covers(place) });
    }
  }

  private hasGitignore(folder: string, entries?: readonly FolderEntry[]): boolean {
    const { ignoreFiles } = this.exclusions;
    if (entries && !ignoreFiles) return entries.some(({ name, kind }) => name === ".gitignore" && kind === "file");
    return kindAt(ignoreFiles ?? this.files, join(folder, ".gitignore")) === "file";
  }

  private isNew({ path, realPath }: Stop): boolean {
    return this.seen.size < this.seen.add(`${realPath} ${this.exclusions.variantOf?.(path)}`).size;
  }

  private async visitFile(file: Stop, isRegular: boolean): Promise<void> {
    if (!(await this.wantsFile(file)) || !this.isNew(file)) return;
    if (isRegular) this.found.files.push(file.path);
    else this.found.skipped.set(file.path, "It is not a regular file.");
  }

  private async visitLink(link: Stop, project: readonly string[]): Promise<void> {
    let realPath: string;
    try {
      realPath = this.files.realPath(link.path);
    } catch (error) {
      if (!(await this.wantsFile(link))) return;
      if (isNamedAsJob(link.path)) this.fail(link.path, error);
      else this.found.skipped.set(link.path, "It is a symbolic link that leads nowhere.");
      return;
    }
    const kind = this.files.kind(realPath);
    if (!(await (kind === "folder" ? this.wantsFolder(link) : this.wantsFile(link)))) return;
    // A pull request must not be able to make a runner print its own files, or the token in .git/config.
    if (!project.some((root) => isInside(root, realPath)) || realPath.split(sep).includes(".git")) {
      this.found.skipped.set(link.path, "It is a symbolic link that leads out of the project.");
    } else if (kind !== "folder") {
      await this.visitFile({ ...link, realPath }, kind === "file");
    } else if (!isInside(realPath, link.realPath)) {
      await this.visitFolder({ ...link, realPath, covered: this.covers(link) });
    }
  }

  private covers({ path, covered }: Stop): boolean {
    return covered || this.search.glob?.matches(path) === true;
  }

  private async wantsFolder(folder: Stop): Promise<boolean> {
    const isInReach = folder.depth < (this.search.glob?.depth ?? Infinity) || this.covers(folder);
    return isInReach && !(await this.isLeftOutByGit(folder, true));
  }

  /** Installed packages count as ignored. Of those that are committed, only what is named as a job is taken. */
  private async isLeftOutByGit({ path, git }: Stop, isFolder: boolean): Promise<boolean> {
    const isInstalled = /(?:^|[/\\])node_modules(?:[/\\]|$)/.test(path.slice(this.search.folder.length));
    if (isInstalled && (this.search.gitignore === false || (!isFolder && !isLikelyJob(path)))) return true;
    if (!isInstalled && !git?.(path, isFolder)) return false;
    this.tracked ??= new (await import("./tracked.js")).Tracked(this.files, (error) => {
      if (this.exclusions.isStrict)
        this.found.failures.push(`Cannot tell which ignored jobs are committed. ${causeOf(error)}`);
    });
    return !this.tracked.has(path);
  }

  private async wantsFile(file: Stop): Promise<boolean> {
    const { glob, wanted = mayBeNomadFile } = this.search;
    const isWanted = wanted(file.path) ? this.covers(file) : glob?.picksNames === true && glob.matches(file.path);
    if (!isWanted) return false;
    const isIgnored = this.exclusions.isIgnored(file.path) || (await this.isLeftOutByGit(file, false));
    this.found.ignoredAny ||= isIgnored;
    return !isIgnored;
  }

  private fail(path: string, error: unknown): void {
    if (!this.exclusions.isIgnored(path))
      this.found.failures.push(`Cannot read ${displayPath(this.cwd, path)}: ${causeOf(error)}.`);
  }
}

/** The files below a folder, less what git and `exclusions` leave out. */
export async function walk(files: Files, search: Search, cwd: string, exclusions: Exclusions): Promise<Found> {
  const walker = new Walker(files, search, cwd, exclusions);
  await walker.run();
  return walker.found;
}

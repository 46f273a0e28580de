import { dirname } from "node:path";
import { findConfigFile } from "../../config/locate.js";
import type { Report } from "../../findings/finding.js";
import type { LintOptions } from "../../run/options.js";
import { findGitRoot } from "../../support/files.js";
import { groupBy } from "../../support/lists.js";
import { isInside } from "../../support/paths.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { OpenFiles } from "./open-files.js";
import { Project } from "./project.js";

/** What the editor says of its workspace. */
export interface Surroundings {
  /** Real paths. */
  readonly folders: readonly string[];
  /** Plugins may run for the files in those folders. */
  readonly isTrusted: boolean;
}

/** A project's report on its open files, or why there is none. */
export interface Verdict {
  readonly project: Project;
  readonly open: readonly string[];
  readonly report?: Report;
  readonly refusal?: string;
}

const today = (): string => new Date().toISOString().slice(0, 10);

/** The open files, each in the project that the command would lint it in. */
export class Workspace {
  readonly files: OpenFiles = new OpenFiles();
  private surroundings: Surroundings = { folders: [], isTrusted: false };
  /** The key of each open file's project, once it has been worked out. */
  private readonly homes = new Map<string, string | undefined>();
  private readonly projects = new Map<string, Project>();

  private day = today();

  constructor(private readonly env: LintOptions["env"]) {}

  configure(surroundings: Surroundings): void {
    this.surroundings = surroundings;
    this.forgetHomes();
  }

  /** Undefined closes the file. */
  put(path: string, text: string | undefined): void {
    if (text === undefined) this.homes.delete(path);
    else if (!this.homes.has(path)) this.homes.set(path, undefined);
    if (this.files.put(path, text)) this.notice(path);
  }

  /** Says whether anything that was read has changed on the disk, or the day has, with which exceptions end. */
  lookAtDisk(): boolean {
    const changed = this.files.changedOnDisk();
    for (const path of changed) this.notice(path);
    const isNewDay = this.day !== (this.day = today());
    if (isNewDay) this.projects.clear();
    if (isNewDay || changed.length > 0) this.forgetHomes();
    return isNewDay || changed.length > 0;
  }

  async check(): Promise<Verdict[]> {
    const byProject = groupBy([...this.homes.keys()].sort(), (path) => this.homeOf(path));
    const verdicts: Verdict[] = [];
    for (const [key, project] of this.projects) {
      const open = byProject.get(key);
      try {
        if (open) verdicts.push({ project, open, report: await project.check(open) });
        else this.projects.delete(key);
      } catch (error) {
        const refusal = error instanceof RunError ? error.message : `The run failed: ${causeOf(error)}`;
        verdicts.push({ project, open: open ?? [], refusal });
      }
    }
    return verdicts;
  }

  private notice(path: string): void {
    for (const project of this.projects.values()) project.notice(path);
  }

  private forgetHomes(): void {
    for (const path of this.homes.keys()) this.homes.set(path, undefined);
  }

  private homeOf(path: string): string {
    const known = this.homes.get(path);
    if (known !== undefined) return known;
    const { folders, isTrusted } = this.surroundings;
    const opened = folders.filter((each) => isInside(each, path)).sort((a, b) => b.length - a.length)[0];
    const repository = findGitRoot(this.files, dirname(path));
    const cwd = this.configFolderOf(path) ?? opened ?? repository ?? dirname(path);
    // A config in someone's home folder is no reason to search all of that.
    const folder = repository || (opened && isInside(opened, cwd)) ? cwd : opened;
    const plugins = isTrusted && opened !== undefined;
    const key = JSON.stringify([cwd, folder, plugins]);
    if (!this.projects.has(key))
      this.projects.set(key, new Project(this.files, { cwd, env: this.env, plugins }, folder));
    this.homes.set(path, key);
    return key;
  }

  private configFolderOf(path: string): string | undefined {
    try {
      const file = findConfigFile(this.files, dirname(path));
      return file && dirname(file);
    } catch {
      // Loading the config from here says what is wrong.
      return dirname(path);
    }
  }
}

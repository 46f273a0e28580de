import { dirname, join, resolve } from "node:path";
import type { FileAccess } from "../hcl/functions/host.js";
import { Unknown } from "../hcl/values/unknown.js";
import { ValueError } from "../hcl/values/value.js";
import { realPathOf, type Files } from "../support/files.js";
import { LimitError, LIMITS } from "../support/limits.js";
import { displayPath, isInside } from "../support/paths.js";
import { causeOf } from "../support/run-error.js";
import { SourceFile } from "../support/source-file.js";
import { quote } from "../support/words.js";

/** Where the file functions may look. */
export interface ProjectFiles {
  readonly files: Files;
  readonly cwd: string;
  /** Real paths. Nothing outside them is read, so that a pull request cannot print a runner's files. */
  readonly roots: () => readonly string[];
  /** The one folder at which relative paths start, where that is known. */
  readonly workingFolder?: string;
  /** Why no file may be looked at, if none may. */
  readonly refusal?: string | undefined;
}

const MOST_LISTED_FILES = 100_000;

/** A checkout's credentials lie in `.git`, which is no part of the project. */
const isInGitFolder = (root: string, path: string): boolean => /(^|[\\/])\.git([\\/]|$)/i.test(path.slice(root.length));

export function isInProject({ roots }: ProjectFiles, real: string): boolean {
  return roots().some((root) => isInside(root, real) && !isInGitFolder(root, real));
}

/** The file functions of one job. They look beside the job first, then in the working directory, as Nomad does. */
export class JobFiles implements FileAccess {
  constructor(
    private readonly project: ProjectFiles,
    private readonly jobPath: string,
    private readonly strict: boolean,
  ) {}

  read(path: string): Buffer | Unknown {
    const found = this.find(path);
    if (found === "missing" && this.strict) throw new ValueError(`There is no file at ${quote(path)}.`);
    if (typeof found === "string") return unread(path);
    const kind = this.project.files.kind(found.real);
    if (kind !== "file") throw new ValueError(`${quote(path)} is ${kind === "folder" ? "a folder" : "no plain file"}.`);
    let bytes: Buffer;
    try {
      bytes = this.project.files.read(found.real);
    } catch (error) {
      throw new ValueError(`${quote(path)} cannot be read: ${causeOf(error)}.`);
    }
    if (bytes.length > LIMITS.fileBytes)
      throw new LimitError(`${quote(path)} is larger than the size limit of 10 MiB.`);
    return bytes;
  }

  exists(path: string): boolean | Unknown {
    const found = this.find(path);
    if (typeof found === "string") return found === "outside" && unread(path);
    if (this.project.files.kind(found.real) === "file") return true;
    throw new ValueError(`${quote(path)} is not a plain file.`);
  }

  list(directory: string): string[] | Unknown {
    const found = this.find(directory);
    if (typeof found === "string") return found === "missing" && this.strict ? [] : unread(directory);
    const files: string[] = [];
    const pending = this.project.files.kind(found.real) === "folder" ? [""] : [];
    for (const folder of pending) {
      for (const entry of this.project.files.list(join(found.real, folder))) {
        const name = folder + entry.name;
        if (entry.kind === "folder" && entry.name !== ".git") pending.push(`${name}/`);
        else if (entry.kind === "file" || (entry.kind === "link" && this.isLinkedFile(join(found.real, name))))
          files.push(name);
      }
      if (files.length + pending.length > MOST_LISTED_FILES)
        throw new LimitError("`fileset` passes the limit of 100,000 files.");
    }
    return files;
  }

  absolute(path: string): string {
    return resolve(this.project.workingFolder ?? this.project.cwd, path).replaceAll("\\", "/");
  }

  /** A file that `file()` has read, for findings that lie inside it. */
  source(path: string): SourceFile | undefined {
    const found = this.project.refusal ? "outside" : this.find(path);
    if (typeof found === "string") return undefined;
    return new SourceFile(displayPath(this.project.cwd, found.written), this.project.files.read(found.real).toString());
  }

  private find(path: string): { written: string; real: string } | "missing" | "outside" {
    const { files, cwd, workingFolder, refusal } = this.project;
    if (refusal) throw new ValueError(refusal);
    if (path.startsWith("~")) return "outside";
    let mayLieOutside = false;
    for (const folder of workingFolder ? [workingFolder] : [resolve(cwd, dirname(this.jobPath)), cwd]) {
      const written = resolve(folder, path);
      const real = realPathOf(files, written);
      if (real !== undefined && this.allows(real)) return { written, real: real };
      mayLieOutside ||= real !== undefined || !this.allows(nearestRealPath(files, written));
    }
    return mayLieOutside ? "outside" : "missing";
  }

  private allows(real: string): boolean {
    return isInProject(this.project, real);
  }

  private isLinkedFile(link: string): boolean {
    const real = realPathOf(this.project.files, link);
    return real !== undefined && this.allows(real) && this.project.files.kind(real) === "file";
  }
}

const unread = (path: string): Unknown => new Unknown(`file(${quote(path)})`, "file");

/** The real path of the closest folder that exists, so that a link cannot tell what is missing outside. */
function nearestRealPath(files: Files, path: string): string {
  const parent = dirname(path);
  return realPathOf(files, parent) ?? (parent === path ? path : nearestRealPath(files, parent));
}

import { dirname, join, resolve } from "node:path";
import { findGitRoot, kindAt, type Files } from "../../support/files.js";
import { foldersUpward } from "../../support/paths.js";
import { Git } from "../git/git.js";

/** The files that git tracks, and the folders that hold them. What is committed can be deployed, ignored or not. */
export class Tracked {
  private readonly byRoot = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly files: Files,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  has(path: string): boolean {
    const root = findGitRoot(this.files, dirname(path));
    if (root === undefined) return false;
    if (!this.byRoot.has(root)) this.byRoot.set(root, this.list(root));
    return this.byRoot.get(root)?.has(path) === true;
  }

  private list(root: string): Set<string> {
    const paths = new Set<string>();
    if (kindAt(this.files, join(root, ".git")) === "folder" && !kindAt(this.files, join(root, ".git", "index")))
      return paths;
    try {
      for (const name of new Git(root, "locked").records("ls-files", "-z")) {
        for (const path of foldersUpward(resolve(root, name))) {
          if (paths.has(path)) break;
          paths.add(path);
        }
      }
    } catch (error) {
      this.onFailure(error);
    }
    return paths;
  }
}

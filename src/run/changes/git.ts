import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { foldersUpward } from "../../support/paths.js";
import { realPathOf } from "../../jobspec/project-files.js";
import { causeOf, RunError } from "../../support/run-error.js";

const SHALLOW_HELP =
  "This checkout is shallow: set `fetch-depth: 0` on actions/checkout or `GIT_DEPTH: 0` on GitLab, or run `git fetch --unshallow`.";

interface Outcome {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

function git(cwd: string, args: readonly string[]): Promise<Outcome> {
  return new Promise((done, fail) => {
    execFile("git", args, { cwd, encoding: "buffer", maxBuffer: Infinity }, (error, output, complaint) => {
      if (typeof error?.code === "string") fail(new RunError(`\`--changed-since\` cannot run git: ${causeOf(error)}.`));
      else done({ ok: !error, output, complaint: complaint.toString().trim() });
    });
  });
}

async function outputOf(cwd: string, args: readonly string[]): Promise<string> {
  const { ok, output, complaint } = await git(cwd, args);
  if (!ok)
    throw new RunError(`\`--changed-since\` needs a git repository, and \`git ${args[0]}\` failed: ${complaint}`);
  return output.toString().replace(/\r?\n$/, "");
}

async function mergeBase(root: string, ref: string): Promise<string> {
  const refuse = async (message: string, help: string): Promise<never> => {
    const isShallow = (await outputOf(root, ["rev-parse", "--is-shallow-repository"])) === "true";
    throw new RunError(`--changed-since: ${message} ${isShallow ? SHALLOW_HELP : help}`);
  };
  // No ref starts with a dash, and git would take one for an option.
  if (ref.startsWith("-")) throw new RunError(`--changed-since: \`${ref}\` is not a branch, a tag or a commit.`);
  const found = await git(root, ["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
  const commit = found.output.toString().trim();
  if (!found.ok || !/^[\da-f]+$/.test(commit))
    return refuse(`git knows no commit \`${ref}\`.`, "Fetch it first; a remote's branch is written as `origin/main`.");
  const base = await git(root, ["merge-base", commit, "HEAD"]);
  if (!base.ok)
    return refuse(`\`${ref}\` and HEAD have no commit in common.`, "Name the branch that this one started from.");
  return base.output.toString().trim();
}

/** How the working tree differs from its merge base with a ref. All paths are absolute. */
export class GitChanges {
  private readonly changedFolders = new Set<string>();

  private constructor(
    readonly root: string,
    private readonly base: string,
    /** Added, edited, deleted and untracked files, and both names of a renamed one. */
    readonly paths: ReadonlySet<string>,
    private readonly tracked: ReadonlySet<string>,
  ) {
    for (const path of paths) for (const folder of foldersUpward(path)) this.changedFolders.add(folder);
  }

  static async since(ref: string, cwd: string): Promise<GitChanges> {
    const root = resolve(await outputOf(cwd, ["rev-parse", "--show-toplevel"]));
    const base = await mergeBase(root, ref);
    const list = async (...args: string[]): Promise<string[]> =>
      (await outputOf(root, args)).split("\0").flatMap((name) => (name ? resolve(root, name) : []));
    const [edited, untracked, tracked] = await Promise.all([
      list("diff", "--name-only", "--no-renames", "--no-ext-diff", "-z", base, "--"),
      list("ls-files", "-z", "--others", "--exclude-standard"),
      list("ls-files", "-z"),
    ]);
    return new GitChanges(root, base, new Set([...edited, ...untracked]), new Set(tracked));
  }

  /** Whether a file or anything in a folder changed, or a link or a submodule on the way there. */
  touches(path: string): boolean {
    return [...new Set([path, realPathOf(path) ?? path])].some(
      (each) => this.changedFolders.has(each) || [...foldersUpward(each)].some((folder) => this.paths.has(folder)),
    );
  }

  /** Git cannot vouch for a file that it ignores, or that lies outside the repository. */
  isUnchanged(path: string): boolean {
    return this.tracked.has(realPathOf(path) ?? path) && !this.touches(path);
  }

  /** The content at the merge base, if the file was there. `name` is relative to the root. */
  async formerBytes(name: string): Promise<Buffer | undefined> {
    const { ok, output } = await git(this.root, ["cat-file", "blob", `${this.base}:${name}`]);
    return ok ? output : undefined;
  }
}

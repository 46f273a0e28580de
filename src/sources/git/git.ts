import { spawnSync } from "node:child_process";
import { resolve, sep } from "node:path";
import { causeOf, RunError } from "../../support/run-error.js";

const SHALLOW_HELP =
  "This checkout is shallow: set `fetch-depth: 0` on actions/checkout or `GIT_DEPTH: 0` on GitLab, or run `git fetch --unshallow`.";

/** A repository, asked through the `git` command. */
export class Git {
  readonly root: string;

  /** `user` is what needs it, such as a flag, for messages. Throws a `RunError` if `cwd` is in no repository. */
  constructor(
    cwd: string,
    private readonly user: string,
  ) {
    this.root = cwd;
    this.root = resolve(this.text("rev-parse", "--show-toplevel"));
  }

  /** What a command prints. Undefined if it fails. */
  attempt(...args: string[]): string | undefined {
    const { status, stdout } = this.spawn(args);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  bytes(args: readonly string[], input?: string): Buffer {
    const { status, stdout, stderr } = this.spawn(args, input);
    if (status === 0) return stdout;
    throw new RunError(
      `\`${this.user}\` needs a git repository, and \`git ${args[0]}\` failed: ${String(stderr).trim()}`,
    );
  }

  text(...args: string[]): string {
    return String(this.bytes(args)).replace(/\r?\n$/, "");
  }

  /** The records of a command that was given `-z`. */
  records(...args: string[]): string[] {
    return this.text(...args)
      .split("\0")
      .filter(Boolean);
  }

  /** The absolute path of a name that git has printed. `resolve` adds up over thousands of files. */
  pathOf(name: string): string {
    return sep === "/" && this.root !== "/" && !name.endsWith("/") ? `${this.root}/${name}` : resolve(this.root, name);
  }

  get isShallow(): boolean {
    return this.attempt("rev-parse", "--is-shallow-repository") === "true";
  }

  /** The commit that a branch, tag or hash names. */
  commit(ref: string): string {
    // No ref starts with a dash, and git would take one for an option.
    if (ref.startsWith("-")) throw new RunError(`${this.user}: \`${ref}\` is not a branch, a tag or a commit.`);
    const commit = this.attempt("rev-parse", "--verify", "--quiet", `${ref}^{commit}`) ?? "";
    if (/^[\da-f]+$/.test(commit)) return commit;
    throw this.refusal(
      `git knows no commit \`${ref}\`.`,
      "Fetch it first; a remote's branch is written as `origin/main`.",
    );
  }

  mergeBase(ref: string): string {
    const base = this.attempt("merge-base", this.commit(ref), "HEAD");
    if (base !== undefined) return base;
    throw this.refusal(`\`${ref}\` and HEAD have no commit in common.`, "Name the branch that this one started from.");
  }

  private refusal(message: string, help: string): RunError {
    return new RunError(`${this.user}: ${message} ${this.isShallow ? SHALLOW_HELP : help}`);
  }

  private spawn(args: readonly string[], input?: string): { status: number | null; stdout: Buffer; stderr: Buffer } {
    // A repository's own settings can name a program as its monitor, and an editor may open one that nobody trusts.
    const outcome = spawnSync("git", ["-c", "core.fsmonitor=", ...args], {
      cwd: this.root,
      input,
      maxBuffer: Infinity,
    });
    if (outcome.error) throw new RunError(`\`${this.user}\` cannot run git: ${causeOf(outcome.error)}.`);
    return outcome;
  }
}

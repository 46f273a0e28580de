import type { Git } from "../../sources/git/git.js";
import { DISK } from "../../support/files.js";
import { RunError } from "../../support/run-error.js";
import type { Variables } from "./inputs.js";

interface GithubEvent {
  readonly pull_request?: { readonly base?: { readonly sha?: string } };
  readonly merge_group?: { readonly base_sha?: string };
  readonly before?: string;
}

const COMMIT = /^(?!0+$)[0-9a-f]{40,64}$/;
const FETCH_DEPTHS = [2, 100, 2 ** 31 - 1];

export interface Base {
  readonly commit: string;
  /** It is the branch that a pull request or a merge group is for, and not what came before a push. */
  readonly isTarget: boolean;
}

/** The commit that the event's change starts from, fetched if need be. Undefined when the event has none. */
export function baseCommit(
  git: Git,
  { GITHUB_EVENT_PATH: path, GITHUB_EVENT_NAME: name, GITHUB_SHA: sha }: Variables,
): Base | undefined {
  const event = path ? (JSON.parse(String(DISK.read(path))) as GithubEvent) : {};
  const head = git.attempt("rev-parse", "HEAD") ?? "";
  // A pull request is checked out as a merge into the base branch, whose tip may be newer than the event says.
  const mergedInto =
    name === "pull_request" && head === sha
      ? /^parent (\w+)\nparent /m.exec(git.attempt("cat-file", "commit", head) ?? "")?.[1]
      : undefined;
  const target = mergedInto ?? event.pull_request?.base?.sha ?? event.merge_group?.base_sha;
  const base = target ?? event.before;
  if (base === undefined || !COMMIT.test(base)) return undefined;
  if (reachMergeBase(git, base, head)) return { commit: base, isTarget: target !== undefined };
  // After a forced push, the commit before it may be gone.
  if (target === undefined) return undefined;
  throw new RunError(
    "The Action cannot fetch the history that `changed-only`, `config-from-base` and `plan` need. Set `fetch-depth: 0` on actions/checkout.",
  );
}

/** Fetches no more history than it takes. A full clone is never made shallow. */
function reachMergeBase(git: Git, base: string, head: string): boolean {
  const isReached = (): boolean => git.attempt("merge-base", base, "HEAD") !== undefined;
  const depths = git.isShallow ? FETCH_DEPTHS.map((depth) => [`--depth=${depth}`]) : [[]];
  return (
    isReached() ||
    depths.some(
      (depth) =>
        git.attempt("fetch", "--quiet", "--no-tags", ...depth, "origin", base, head) !== undefined && isReached(),
    )
  );
}

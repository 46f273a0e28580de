// Which `nomad_job` resources there are, and through which modules Terraform comes to each.
import { dirname, resolve, sep } from "node:path";
import type { PathMatcher } from "../../support/path-matcher.js";
import type { Problem } from "../../support/problem.js";
import { RunError } from "../../support/run-error.js";
import type { SourceFile } from "../../support/source-file.js";
import { walk } from "../discovery/walk.js";
import { Configuration } from "./configuration.js";
import type { Sources } from "./sources.js";

/** A `nomad_job` resource, as one root module reaches it. */
export interface Use {
  readonly root: string;
  /** The names of the `module` blocks on the way. */
  readonly calls: readonly string[];
  readonly resource: string;
}

const LOCAL_SOURCE = /\bsource\s*=\s*"(\.\.?(?:[\\/][^"]*)?)"/g;
const MOST_STOPS = 20_000;

/** The Terraform files of these projects. What `terraform init` has downloaded is not the project's own. */
export async function terraformFiles(
  projects: readonly string[],
  { project }: Sources,
  isIgnored: PathMatcher,
): Promise<string[]> {
  const wanted = (path: string): boolean => /\.(?:tf|tofu)$/.test(path) && !path.includes(`${sep}.terraform${sep}`);
  const paths: string[] = [];
  for (const folder of projects)
    paths.push(...(await walk(project.files, { folder, wanted }, project.cwd, { isIgnored })).files);
  return paths;
}

/** `texts` has the Terraform files, by path. `problems` says why files with a `nomad_job` cannot be read. */
export function findUses(
  texts: ReadonlyMap<string, string>,
  sources: Sources,
): { uses: Use[]; problems: Problem[]; shadowed: SourceFile[] } {
  const modules = new Map(foldersWithJobs(texts).map((folder) => [folder, new Configuration(folder, sources)]));
  const callsOf = (caller: Configuration): [string, Configuration][] =>
    [...caller.all("module")].flatMap(([name, call]) => {
      const callee = modules.get(caller.folderOf(call) ?? "");
      return callee ? [[name, callee]] : [];
    });
  const uses: Use[] = [];
  const reached = new Set<Configuration>();
  let stops = 0;
  const visit = (root: string, chain: readonly Configuration[], calls: readonly string[]): void => {
    if (++stops > MOST_STOPS)
      throw new RunError(`The Terraform modules call each other in more than ${MOST_STOPS.toLocaleString("en")} ways.`);
    const module = chain.at(-1) as Configuration;
    reached.add(module);
    for (const resource of module.all("resource.nomad_job").keys()) uses.push({ root, calls, resource });
    for (const [name, callee] of callsOf(module))
      if (!chain.includes(callee)) visit(root, [...chain, callee], [...calls, name]);
  };
  const all = [...modules.values()];
  const called = new Set(all.flatMap((module) => callsOf(module).map(([, callee]) => callee)));
  // Modules that only call each other have no root, and must not go unseen for that.
  for (const module of [...all.filter((each) => !called.has(each)), ...called])
    if (!reached.has(module)) visit(module.folder, [module], []);
  return { uses, problems: all.flatMap(({ problems }) => problems), shadowed: all.flatMap(({ shadowed }) => shadowed) };
}

/** Those that seem to have a job or to call a module that does, going by their text. No other folder is parsed. */
function foldersWithJobs(texts: ReadonlyMap<string, string>): string[] {
  const folders = new Set<string>();
  const callers = new Map<string, Set<string>>();
  for (const [path, text] of texts) {
    if (text.includes("nomad_job")) folders.add(dirname(path));
    for (const [, source = ""] of text.matchAll(LOCAL_SOURCE)) {
      const callee = resolve(dirname(path), source.replaceAll(/\\+/g, "/"));
      callers.set(callee, (callers.get(callee) ?? new Set<string>()).add(dirname(path)));
    }
  }
  for (const folder of folders) for (const caller of callers.get(folder) ?? []) folders.add(caller);
  return [...folders].sort();
}

// Which files of a run belong to a pack, and which job templates they lead to.
import { basename, dirname, join, resolve } from "node:path";
import { isNamedAsJob } from "../../jobspec/file-names.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { kindAt } from "../../support/files.js";
import { foldersUpward } from "../../support/paths.js";
import { readInput, type Input } from "../input.js";
import { lintedThrough, type Surroundings } from "../rendered/claims.js";

export async function claimTemplates(
  candidates: readonly Input[],
  all: readonly Input[],
  { project, isIgnored }: Surroundings,
): Promise<Input[]> {
  const isPack = (folder: string): boolean => kindAt(project.files, join(folder, "metadata.hcl")) === "file";
  const homes = new Map<Input, string>();
  for (const input of candidates) {
    const path = input.absolute as string;
    const isOwn = ["metadata.hcl", "variables.hcl"].includes(basename(path));
    const templates = [...foldersUpward(dirname(path))].filter((folder) => basename(folder) === "templates");
    const home = (isOwn ? [path] : templates).map(dirname).find(isPack);
    if (home) homes.set(input, home);
  }
  if (homes.size === 0) return [];
  const [{ loadJobs }, { membersOf, PackReader, Trees }] = await Promise.all([
    import("./load.js"),
    import("./pack.js"),
  ]);

  const trees = new Trees();
  const reader = new PackReader(project, trees);
  const found = new Map(candidates.map((input) => [input.file.path, input]));
  const jobs = new Map<string, Input>();
  const parts = new Map<Input, Set<string>>();
  for (const folder of new Set(Array.from(new Set(homes.values()), (home) => reader.rootOf(home)))) {
    const root = reader.read(folder);
    const members = root ? membersOf(root) : [];
    const shared = members.flatMap(({ sources }) => sources.flatMap(({ path }) => found.get(path) ?? []));
    // A dependency that lies elsewhere is a pack of its own, and is linted as one.
    for (const { path } of members.flatMap(({ jobs: own, isVendored }) => (isVendored ? own : []))) {
      const absolute = resolve(project.cwd, path);
      const isWanted = shared.length > 0 && !isIgnored(absolute);
      const input = found.get(path) ?? (isWanted ? readInput(project.files, { absolute, path }) : undefined);
      if (!input) continue;
      jobs.set(path, { ...input, load: (given, current) => loadJobs(current, folder, given, trees) });
      for (const part of shared) parts.set(part, (parts.get(part) ?? new Set<string>()).add(path));
    }
  }
  // People keep var files beside `metadata.hcl` under names such as `prod.nomad`.
  const folders = new Set(homes.values());
  const varFiles = all
    .filter(
      ({ absolute = "", file }) => folders.has(dirname(absolute)) && isNamedAsJob(absolute) && !looksLikeJob(file.text),
    )
    .map((input) => ({ ...input, promisedJob: false }));
  return [
    ...jobs.values(),
    ...varFiles,
    ...Array.from(parts, ([input, paths]) => lintedThrough(input, "pack", [...paths])),
  ];
}

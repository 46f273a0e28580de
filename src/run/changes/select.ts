import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { ConfigReference } from "../../config/config.js";
import { pathMatcher } from "../../support/path-matcher.js";
import { inputOf, type Input } from "../../sources/input.js";
import { isSpec, type Linter } from "../../engine/linter.js";
import type { Document } from "../../jobspec/document.js";
import { isNamedAsJob, looksLikeJob } from "../../jobspec/kinds.js";
import { displayPath, isInside } from "../../support/paths.js";
import type { Request, Selection } from "../lint-paths.js";
import type { Project } from "../project.js";
import { GitChanges } from "./git.js";

const CONFIG_NAME = /^\.nomad-lint\.(?:ya?ml|json)$/;
const MODULE_NAME = /\.[cm]?[jt]s$/;
const PACKAGE_LIST_NAME = /^(?:package(?:-lock)?\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?)$/;
const SPEC_NAME = /\.(?:hcl|volume|json)$/;
const FILE_FUNCTION = /\bfile(?:set|exists|base64)?\b/;

/** `--changed-since`: chooses the files on whose findings a change may bear. `baseline` is the path of one in use. */
export async function changedSince(ref: string, project: Project, baseline?: string): Promise<Request["select"]> {
  const changes = await GitChanges.since(ref, project.options.cwd);
  if (hasChangedSettings(changes, project, baseline)) return async (_, inputs) => ({ chosen: inputs, passedOver: [] });
  return (linter, inputs) => select(changes, linter, inputs);
}

/** Whether anything changed that bears on every job. */
function hasChangedSettings(changes: GitChanges, { options, config }: Project, baseline: string | undefined): boolean {
  const { cwd } = options;
  const named = [...config.files, ...(baseline === undefined ? [] : [resolve(cwd, baseline)])];
  if (named.some((path) => changes.touches(path))) return true;

  const pathOf = ({ value, directory }: ConfigReference): string => resolve(directory, value);
  const references = [...config.policies, ...config.specs, ...config.plugins];
  const matchers = references.map(({ value, directory }) => pathMatcher([value], directory));
  // What a plugin imports is not known, so the modules beside it count as part of it.
  const pluginFolders = config.plugins.map(pathOf).filter(existsSync).map(dirname);
  const usesPackages = config.plugins.length > 0 || config.files.some((path) => path.includes("node_modules"));
  const bearsOnAll = (path: string): boolean =>
    matchers.some((matches) => matches(path)) ||
    (MODULE_NAME.test(path) && pluginFolders.some((folder) => isInside(folder, path))) ||
    (usesPackages && PACKAGE_LIST_NAME.test(basename(path))) ||
    // A config that was deleted is in no list.
    (options.config === undefined && CONFIG_NAME.test(basename(path)) && isInside(dirname(path), cwd));
  return references.some((each) => changes.touches(pathOf(each))) || [...changes.paths].some(bearsOnAll);
}

async function select(changes: GitChanges, linter: Linter, inputs: readonly Input[]): Promise<Selection> {
  const chosen: Input[] = [];
  const passedOver: Input[] = [];
  const unchangedSpecs: Document[] = [];
  let hasChangedSpec = await hasDeletedSpec(changes, linter);
  for (const input of inputs) {
    const isUnchanged = input.absolute !== undefined && changes.isUnchanged(input.absolute);
    const document = looksLikeJob(input.file.text) ? undefined : await attempt(linter.read(input));
    const spec = document && isSpec(document) ? document : undefined;
    if (!isUnchanged) {
      chosen.push(input);
      hasChangedSpec ||= spec !== undefined;
    } else if (spec) {
      unchangedSpecs.push(spec);
      passedOver.push(input);
    } else if (document?.kind !== "other" || isNamedAsJob(input.file.path)) {
      ((await hasChangedInput(changes, linter, input)) ? chosen : passedOver).push(input);
    }
  }
  // A specification bears on jobs by its absence too, so there is no telling which jobs a change spares.
  if (hasChangedSpec) return { chosen: inputs, passedOver: [] };
  for (const spec of unchangedSpecs) linter.addSpec(spec);
  return { chosen, passedOver };
}

async function hasDeletedSpec(changes: GitChanges, linter: Linter): Promise<boolean> {
  for (const absolute of changes.paths) {
    if (!SPEC_NAME.test(absolute) || isNamedAsJob(absolute) || existsSync(absolute)) continue;
    const path = displayPath(changes.root, absolute);
    const bytes = await changes.formerBytes(path);
    const document = bytes && (await attempt(linter.read(inputOf(bytes, path, absolute))));
    if (document && isSpec(document)) return true;
  }
  return false;
}

/** Whether a var file of the job changed, or anything that its file functions look at. */
async function hasChangedInput(changes: GitChanges, linter: Linter, input: Input): Promise<boolean> {
  for (const { inputs } of linter.deploymentsOf(input)) {
    if (inputs.variables.files.some(({ file }) => changes.touches(resolve(inputs.files.cwd, file.path)))) return true;
    if (!FILE_FUNCTION.test(input.file.text)) continue;
    const source = (await attempt(linter.read(input, inputs)))?.source;
    if ([...(source?.scope.files.consulted ?? [])].some((path) => changes.touches(path))) return true;
  }
  return false;
}

/** A file that cannot be read is reported if it is linted, and is no concern of this change otherwise. */
const attempt = (reading: Promise<Document>): Promise<Document | undefined> => reading.catch(() => undefined);

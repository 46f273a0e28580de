// A pack as it lies on disk, with its dependencies.
import { basename, dirname, join, resolve } from "node:path";
import { Unknown } from "../../hcl/values/unknown.js";
import { ValueError } from "../../hcl/values/value.js";
import { JobFiles, type ProjectFiles } from "../../jobspec/project-files.js";
import { decodeText } from "../../support/encoding.js";
import { LimitError } from "../../support/limits.js";
import { displayPath } from "../../support/paths.js";
import type { Problem } from "../../support/problem.js";
import { SourceFile } from "../../support/source-file.js";
import { parseHclFile, type HclSource } from "../go/constants.js";
import { parseTemplateFile, type TemplateFile } from "../go/templates.js";
import { readMetadata, type Metadata } from "./metadata.js";

export interface Pack {
  readonly folder: string;
  readonly metadata: Metadata;
  /** The aliases that lead to it from the pack that is deployed. */
  readonly aliases: readonly string[];
  /** It lies in the folder of that pack. */
  readonly isVendored: boolean;
  readonly variables: HclSource | undefined;
  readonly helpers: readonly TemplateFile[];
  /** Each with its path in the pack. */
  readonly jobs: readonly { readonly path: string; readonly name: string }[];
  /** The files that bear on every job. */
  readonly sources: readonly { readonly path: string }[];
  /** By alias. Undefined for one that has not been fetched. */
  readonly dependencies: ReadonlyMap<string, Pack | undefined>;
  readonly problems: readonly Problem[];
}

const MOST_PACKS = 200;

/** The pack and all that it depends on, dependencies first. */
export function membersOf(pack: Pack): Pack[] {
  return [...[...pack.dependencies.values()].flatMap((each) => (each ? membersOf(each) : [])), pack];
}

/** What a run has parsed. Files are read anew for each job, so that they are in its record. */
export class Trees {
  private readonly trees = new Map<string, { readonly file: SourceFile }>();

  of<Tree extends { readonly file: SourceFile }>(file: SourceFile, parse: (file: SourceFile) => Tree): Tree {
    if (this.trees.get(file.path)?.file.text !== file.text) this.trees.set(file.path, parse(file));
    return this.trees.get(file.path) as Tree;
  }
}

export class PackReader {
  private readonly files: JobFiles;
  private count = 0;

  constructor(
    private readonly project: ProjectFiles,
    private readonly trees: Trees,
  ) {
    this.files = new JobFiles(project, "", false);
  }

  /** The pack that is deployed: this one, or the outermost that has it in `deps`. */
  rootOf(folder: string): string {
    const outer = dirname(dirname(folder));
    const dependencies = basename(dirname(folder)) === "deps" ? this.metadataIn(outer)?.dependencies : undefined;
    return dependencies?.some(({ name, isEnabled }) => isEnabled && name === basename(folder))
      ? this.rootOf(outer)
      : folder;
  }

  /** Undefined if the folder holds no pack. */
  read(folder: string): Pack | undefined {
    this.count = 0;
    return this.member(folder, [], [], true);
  }

  private member(folder: string, aliases: string[], outer: string[], isVendored: boolean): Pack | undefined {
    const metadata = outer.includes(folder) || ++this.count > MOST_PACKS ? undefined : this.metadataIn(folder);
    if (!metadata) return undefined;
    const problems = [...metadata.problems];
    const read = <Tree extends { file: SourceFile }>(name: string, parse: (file: SourceFile) => Tree): Tree[] => {
      const file = this.file(join(folder, name), problems);
      return file ? [this.trees.of(file, parse)] : [];
    };
    const listed = this.files.list(join(folder, "templates"));
    const names = listed instanceof Unknown ? [] : listed.map((name) => `templates/${name}`).sort();
    const isHelper = (name: string): boolean => name.includes("templates/_");
    const [variables] = read("variables.hcl", parseHclFile);
    const helpers = names.filter(isHelper).flatMap((name) => read(name, parseTemplateFile));
    const jobs = names
      .filter((name) => name.endsWith(".nomad.tpl") && !isHelper(name))
      .map((name) => ({ name, path: displayPath(this.project.cwd, join(folder, name)) }));
    const dependencies = new Map<string, Pack | undefined>();
    for (const { name, alias, source, isEnabled } of metadata.dependencies) {
      if (!isEnabled) continue;
      const at = (path: string, isInside: boolean): Pack | undefined =>
        this.member(path, [...aliases, alias || name], [...outer, folder], isInside);
      // `nomad-pack deps vendor` would copy a local source to `deps`.
      const local = (): Pack | undefined => (source.startsWith(".") ? at(resolve(folder, source), false) : undefined);
      dependencies.set(alias || name, at(join(folder, "deps", name), isVendored) ?? local());
    }
    const sources = [metadata, ...(variables ? [variables] : []), ...helpers].map(({ file }) => file);
    return { folder, metadata, aliases, isVendored, variables, helpers, jobs, sources, dependencies, problems };
  }

  private metadataIn(folder: string): Metadata | undefined {
    const file = this.file(join(folder, "metadata.hcl"), []);
    return file && /\b(?:pack|app)\s*\{/.test(file.text) ? this.trees.of(file, readMetadata) : undefined;
  }

  /** Undefined if it is missing, or lies outside the project. */
  private file(absolute: string, problems: Problem[]): SourceFile | undefined {
    const path = displayPath(this.project.cwd, absolute);
    try {
      const bytes = this.files.read(absolute);
      return bytes instanceof Unknown ? undefined : new SourceFile(path, decodeText(bytes).text);
    } catch (error) {
      if (!(error instanceof ValueError || error instanceof LimitError)) throw error;
      const location = new SourceFile(path, "").at({ start: 0, end: 0 });
      problems.push({ kind: error instanceof LimitError ? "limit" : "render", location, message: error.message });
      return undefined;
    }
  }
}

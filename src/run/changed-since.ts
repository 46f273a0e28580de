import { dirname, resolve } from "node:path";
import { isSpec, type Document } from "../jobspec/document.js";
import { isModule, isNamedAsJob, isPackageList, mayBeNomadFile } from "../jobspec/file-names.js";
import { looksLikeJob } from "../jobspec/kinds.js";
import { expandReferences } from "../sources/discovery/discover.js";
import { GitChanges } from "../sources/git/changes.js";
import { CommitFiles } from "../sources/git/commit-files.js";
import { Git } from "../sources/git/git.js";
import { readInput, type Input } from "../sources/input.js";
import { kindAt, realPathOf, RecordedFiles, type Files } from "../support/files.js";
import { displayPath, isInside } from "../support/paths.js";
import { claimInputs, mayHoldSpec, type Selection } from "./find.js";
import type { Linter } from "./linter.js";

/** `--changed-since` and `--staged`: chooses the inputs on whose findings a change may bear. */
export class ChangedSince {
  private readonly git: Git;
  /** Undefined stands for what is staged. */
  private readonly base: string | undefined;
  private readonly changes: GitChanges;

  /** `settings` is the record of what loading the config, the rules and the baseline has read. */
  constructor(
    ref: string | undefined,
    private readonly linter: Linter,
    private readonly settings: RecordedFiles,
  ) {
    this.git = new Git(linter.setup.options.cwd, ref === undefined ? "--staged" : "--changed-since");
    this.base = ref === undefined ? undefined : this.git.mergeBase(ref);
    this.changes = new GitChanges(this.git, this.base, linter.files);
  }

  async select(inputs: readonly Input[]): Promise<Selection> {
    // A specification bears on jobs by its absence too, so there is no telling which jobs a change spares.
    if ((await this.hasChangedSettings()) || (await this.hasChangedSpec(inputs)))
      return { chosen: inputs, passedOver: [] };
    const chosen: Input[] = [];
    const passedOver: Input[] = [];
    for (const input of inputs) {
      if (!this.isUnchanged(input)) {
        chosen.push(input);
        continue;
      }
      const record = new RecordedFiles(this.linter.files);
      const documents = await this.read(input, record);
      if (documents[0]?.kind === "other" && !looksLikeJob(input.file.text) && !isNamedAsJob(input.file.path)) continue;
      (!documents.some(isSpec) && this.changes.affect(record) ? chosen : passedOver).push(input);
    }
    return { chosen, passedOver };
  }

  /** For a hook: the files that it was given, and the other tracked ones that the change affects. */
  async widen(named: readonly Input[]): Promise<Selection> {
    const { files, setup } = this.linter;
    const taken = new Set(named.map(({ absolute }) => absolute));
    const others = [...this.changes.tracked]
      .filter((path) => mayBeNomadFile(path) && !taken.has(path) && !setup.config.isIgnored(path))
      .filter((path) => realPathOf(files, path) === path && kindAt(files, path) === "file")
      .map((absolute) => readInput(files, { absolute, path: displayPath(setup.options.cwd, absolute) }));
    // A changed file that the hook was not given is excluded from it, or goes to another of its processes.
    const peers = others.filter((input) => !this.isUnchanged(input));
    if (this.changes.paths.size === 0) return { chosen: named, passedOver: others.filter(mayHoldSpec) };
    // Only its renderer knows that a template reads a changed file.
    const claimed = (await claimInputs(this.linter, others)).filter(({ absolute }) => !taken.has(absolute));
    const { chosen, passedOver } = await this.select([...named, ...claimed]);
    const affected = chosen.filter((input) => !taken.has(input.absolute) && this.isUnchanged(input));
    return {
      chosen: [...named, ...affected],
      passedOver: [...passedOver.filter((each) => !taken.has(each.absolute)), ...peers],
      peers,
    };
  }

  private isUnchanged({ absolute }: Input): boolean {
    return absolute !== undefined && this.changes.isUnchanged(absolute);
  }

  private async hasChangedSettings(): Promise<boolean> {
    const { config } = this.linter.setup;
    for (const path of await expandReferences(this.settings, config.specs)) this.settings.paths.add(path);
    // Node reads packages and computed imports for itself, so those are in no record.
    const plugins = config.plugins.map(({ value, directory }) => resolve(directory, value));
    const pluginFolders = plugins.filter((path) => kindAt(this.linter.files, path)).map(dirname);
    const usesPackages = plugins.length > 0 || config.files.some((path) => path.includes("node_modules"));
    const mayBeImported = (path: string): boolean =>
      (isModule(path) && pluginFolders.some((folder) => isInside(folder, path))) ||
      (usesPackages && isPackageList(path));
    return this.changes.affect(this.settings) || [...this.changes.paths].some(mayBeImported);
  }

  private async hasChangedSpec(inputs: readonly Input[]): Promise<boolean> {
    const { files } = this.linter;
    const changed = inputs.filter((input) => !this.isUnchanged(input));
    const deleted = [...this.changes.paths].filter(
      (path) => mayBeNomadFile(path) && !isNamedAsJob(path) && !kindAt(files, path),
    );
    const former = deleted.length > 0 ? new CommitFiles(this.git, this.base ?? "HEAD", files) : files;
    for (const absolute of deleted)
      if (kindAt(former, absolute) === "file")
        changed.push(readInput(former, { absolute, path: displayPath(this.git.root, absolute) }));
    for (const input of changed) if (mayHoldSpec(input) && (await this.read(input, files)).some(isSpec)) return true;
    return false;
  }

  /** A file that cannot be read is reported if it is linted, and is no concern of this change otherwise. */
  private async read(input: Input, files: Files): Promise<Document[]> {
    const documents: Document[] = [];
    for (const environment of this.linter.deployments.environmentsOf(input))
      documents.push(...(await this.linter.read(input, environment, files).catch(() => [])));
    return documents;
  }
}

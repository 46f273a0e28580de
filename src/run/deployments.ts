import { resolve } from "node:path";
import type { Config, Environment } from "../config/config.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import { readVarFile, type VarFile } from "../jobspec/variables/supplied.js";
import { NomadVersion } from "../jobspec/version.js";
import { encodingProblem, readInput, type Input } from "../sources/input.js";
import { findGitRoot, realPathOf, type Files } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import type { LintOptions } from "./options.js";

const VARIABLE_PREFIX = "NOMAD_VAR_";

/** The ways in which jobs are deployed: what the flags give, and each environment of the config on top of that. */
export class Deployments {
  readonly version: NomadVersion;
  private readonly processVariables = new Map<string, string>();
  private readonly varFiles = new Map<string, VarFile>();
  private readonly folders: Set<string>;
  private realRoots: string[] | undefined;

  constructor(
    private readonly options: LintOptions,
    private readonly config: Config,
    private readonly files: Files,
  ) {
    const { cwd, env = {}, nomadVersion } = options;
    const named = nomadVersion ?? config.nomadVersion;
    const where = nomadVersion === undefined ? config.nomadVersionWhere : undefined;
    this.version = named === undefined ? NomadVersion.DEFAULT : NomadVersion.parse(named, where);
    this.folders = new Set([cwd]);
    for (const name of Object.keys(env))
      if (name.startsWith(VARIABLE_PREFIX))
        this.processVariables.set(name.slice(VARIABLE_PREFIX.length), env[name] ?? "");
  }

  /** Throws a `RunError` if a var file cannot be read, which is better said once than for every job. */
  readVarFiles(): void {
    for (const environment of [undefined, ...this.config.environments]) this.inputsFor(environment, this.files);
  }

  /** Counts linted folders as part of the project, so that `file()` may read in them, or in their repositories. */
  addFolders(folders: Iterable<string>): void {
    for (const folder of folders) this.folders.add(folder);
    this.realRoots = undefined;
  }

  /** A job is linted once for each. Undefined stands for the flags alone, where no environment takes it. */
  environmentsOf({ absolute }: Input): readonly (Environment | undefined)[] {
    const matching = this.config.environments.filter(
      ({ files }) => !files || (absolute !== undefined && files(absolute)),
    );
    return matching.length > 0 ? matching : [undefined];
  }

  /** Flags are stronger than an environment's settings. */
  inputsFor(environment: Environment | undefined, files: Files): ReadInputs {
    const { cwd, varFiles = [], vars, namespace, strictInput = false, templated, env } = this.options;
    const paths = [...(environment?.varFiles ?? []), ...varFiles.map((path) => resolve(cwd, path))];
    return {
      version: this.version,
      variables: {
        environment: this.processVariables,
        files: paths.map((path) => this.varFile(path, files)),
        flags: new Map(Object.entries({ ...environment?.vars, ...vars })),
      },
      project: { files, cwd, roots: this.roots },
      env,
      namespace: namespace ?? environment?.namespace,
      strict: strictInput,
      templated,
    };
  }

  private readonly roots = (): readonly string[] =>
    (this.realRoots ??= [
      ...new Set(Array.from(this.folders, (folder) => findGitRoot(this.files, folder) ?? folder)),
    ].flatMap((root) => realPathOf(this.files, root) ?? []));

  private varFile(absolute: string, files: Files): VarFile {
    const parsed = this.varFiles.get(absolute);
    // It is parsed once, but belongs in the record of every job that is given it.
    if (parsed && files.kind(absolute)) return parsed;
    const input = readInput(files, { absolute, path: displayPath(this.options.cwd, absolute) });
    if (input.oversized) throw new RunError(`${input.file.path} is larger than the size limit of 10 MiB.`);
    const read = readVarFile(input.file);
    const encoding = encodingProblem(input);
    const varFile = encoding ? { ...read, problems: [encoding, ...read.problems] } : read;
    this.varFiles.set(absolute, varFile);
    return varFile;
  }
}

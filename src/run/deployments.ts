import { resolve } from "node:path";
import type { Config, Environment } from "../config/config.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import { readVarFile, type VarFile } from "../jobspec/variables/supplied.js";
import { NomadVersion } from "../jobspec/version.js";
import { encodingProblem, readInput, type Input } from "../sources/input.js";
import { findGitRoot, kindAt, realPathOf, type Files } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { didYouMean } from "../support/suggest.js";
import { codeList } from "../support/words.js";
import type { LintOptions } from "./options.js";
import { isPerJob, varFilePath } from "./var-files.js";

const VARIABLE_PREFIX = "NOMAD_VAR_";

/** The ways in which jobs are deployed: what the flags give, and each environment of the config on top of that. */
export class Deployments {
  readonly version: NomadVersion;
  /** The environment that `--environment` narrows the run to. */
  readonly chosen: Environment | undefined;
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
    this.chosen = options.environment === undefined ? undefined : environmentNamed(options.environment, config);
    this.folders = new Set([cwd]);
    for (const name of Object.keys(env))
      if (name.startsWith(VARIABLE_PREFIX))
        this.processVariables.set(name.slice(VARIABLE_PREFIX.length), env[name] ?? "");
  }

  /** Throws a `RunError` if a var file cannot be read, which is better said once than for every job. */
  readVarFiles(): void {
    for (const environment of [undefined, ...this.environments]) {
      const missing = environment?.varFiles.find((each) => !isPerJob(each) && !kindAt(this.files, varFilePath(each)));
      const help = missing?.value.includes("{") ? " The placeholders are `{dir}` and `{name}`." : "";
      if (missing && help) throw new RunError(`${missing.where}: There is no file \`${missing.value}\`.${help}`);
      this.inputsFor(environment, this.files);
    }
  }

  /** Those that the run is about. */
  get environments(): readonly Environment[] {
    return this.chosen ? [this.chosen] : this.config.environments;
  }

  /** Counts linted folders as part of the project, so that `file()` may read in them, or in their repositories. */
  addFolders(folders: Iterable<string>): void {
    for (const folder of folders) this.folders.add(folder);
    this.realRoots = undefined;
  }

  /** A job is linted once for each. Undefined stands for the flags alone, where no environment takes it. */
  environmentsOf(input: Input): readonly (Environment | undefined)[] {
    const all = this.allEnvironmentsOf(input);
    return this.chosen ? all.filter((each) => each === this.chosen) : all;
  }

  /** The same, whatever `--environment` says. */
  allEnvironmentsOf({ absolute }: Input): readonly (Environment | undefined)[] {
    const matching = this.config.environments.filter(
      ({ files }) => !files || (absolute !== undefined && files(absolute)),
    );
    return matching.length > 0 ? matching : [undefined];
  }

  /** Flags are stronger than an environment's settings. `job` is the absolute path of the job's file. */
  inputsFor(environment: Environment | undefined, files: Files, job?: string): ReadInputs {
    const { cwd, varFiles = [], vars, namespace, strictInput = false, templated, env } = this.options;
    const configured = (environment?.varFiles ?? []).flatMap((each) => {
      const path = varFilePath(each, job);
      if (!isPerJob(each)) return this.varFile(path, files);
      return job !== undefined && path !== job && kindAt(files, path) ? this.readVarFile(path, files) : [];
    });
    return {
      version: this.version,
      variables: {
        environment: this.processVariables,
        files: [...configured, ...varFiles.map((path) => this.varFile(resolve(cwd, path), files))],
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
    const varFile = this.readVarFile(absolute, files);
    this.varFiles.set(absolute, varFile);
    return varFile;
  }

  private readVarFile(absolute: string, files: Files): VarFile {
    const input = readInput(files, { absolute, path: displayPath(this.options.cwd, absolute) });
    if (input.oversized) throw new RunError(`${input.file.path} is larger than the size limit of 10 MiB.`);
    const read = readVarFile(input.file);
    const encoding = encodingProblem(input);
    return encoding ? { ...read, problems: [encoding, ...read.problems] } : read;
  }
}

function environmentNamed(name: string, { environments }: Config): Environment {
  const environment = environments.find((each) => each.name === name);
  if (environment) return environment;
  const names = environments.map((each) => each.name);
  const help = names.length > 0 ? `It has ${codeList(names, "and")}.` : "List it under `environments`.";
  throw new RunError(`--environment ${name}: The config has no such environment. ${didYouMean(name, names) ?? help}`);
}

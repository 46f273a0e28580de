import { loadConfig } from "../../config/load.js";
import type { Config, Environment } from "../../config/config.js";
import { givesNoJob, skippedDocument, type Document } from "../../jobspec/document.js";
import type { Deployed } from "../../plan/jobs.js";
import type { Input } from "../../sources/input.js";
import { RecordedFiles, type Files } from "../../support/files.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { SourceFile } from "../../support/source-file.js";
import { Linter } from "../linter.js";
import type { LintOptions } from "../options.js";

/** Why Nomad would refuse a document, if it would. */
export type Refusal = (document: Document) => string | undefined;

export const configOf = (files: Files, { cwd, config }: LintOptions): Promise<Config> =>
  loadConfig(files, { cwd, file: config });

/** An input that stands for a file which cannot be had. */
export function unavailable(absolute: string, path: string, reason: string): Input {
  return {
    file: new SourceFile(path, ""),
    absolute,
    encoding: "utf-8",
    load: () => Promise.reject(new RunError(reason)),
  };
}

/** The project before or after the change. */
export class Side {
  readonly linter: Linter;
  /** By absolute path. */
  readonly inputs: Map<string, Input> = new Map();

  /** No rule runs, so no policy or plugin is loaded. `only` is the environment that the run is about. */
  constructor(
    options: LintOptions,
    config: Config,
    files: Files,
    private readonly only: string | undefined,
    private readonly refusalOf: Refusal,
  ) {
    const overrides = config.layers.flatMap(({ blocks }) => blocks).filter(({ templated }) => templated);
    const forFile = (path: string | undefined) =>
      ({ rules: [], templated: overrides.findLast((each) => path && each.files?.(path))?.templated }) as const;
    this.linter = new Linter({ options, config, settings: { all: [], forFile }, failures: [] }, files);
  }

  /** All that the config says about how an input is deployed. */
  settingsOf(input: Input): string {
    const environments = this.environmentsOf(input).map(
      (each) =>
        each && [each.name, each.namespace, each.vars, each.varFiles.map(({ value, directory }) => [value, directory])],
    );
    return JSON.stringify([environments, this.linter.setup.settings.forFile(input.absolute).templated]);
  }

  /** The var files that an input is given. */
  varFilesOf(input: Input): RecordedFiles {
    const record = new RecordedFiles(this.linter.files);
    for (const environment of this.environmentsOf(input))
      this.linter.deployments.inputsFor(environment, record, input.absolute);
    return record;
  }

  /** The jobs of an input in each of its environments, and what they are made of. */
  async read(input: Input | undefined): Promise<{ jobs: Deployed[]; record: RecordedFiles }> {
    const { linter } = this;
    const record = new RecordedFiles(linter.files);
    const jobs: Deployed[] = [];
    if (!input) return { jobs, record };
    for (const environment of this.environmentsOf(input)) {
      const namespace = linter.setup.options.namespace ?? environment?.namespace ?? "default";
      const documents = await linter
        .read(input, environment, record)
        .catch((error: unknown): Document[] => [skippedDocument(input.file, causeOf(error))]);
      for (const document of documents) {
        const refusal = this.refusalOf(document);
        // A template that rightly renders to nothing may still have a remark.
        if (document.kind !== "job" || (!refusal && givesNoJob({ ...document, problems: [] }))) continue;
        const obstacle = refusal ?? (document.job ? undefined : (document.reason ?? "It holds no job."));
        jobs.push({ file: input.file.path, environment: environment?.name, namespace, document, obstacle });
      }
    }
    return { jobs, record };
  }

  private environmentsOf(input: Input): readonly (Environment | undefined)[] {
    const all = this.linter.deployments.environmentsOf(input);
    return this.only === undefined ? all : all.filter((each) => each?.name === this.only);
  }
}

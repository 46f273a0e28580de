import type { Report } from "../../findings/finding.js";
import { ReportBuilder } from "../../findings/report-builder.js";
import { isSpec } from "../../jobspec/document.js";
import { isNamedAsOther, mayBeNomadFile } from "../../jobspec/file-names.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { Baselines } from "../../run/baselines.js";
import { findFiles, mayHoldSpec } from "../../run/find.js";
import type { Linter } from "../../run/linter.js";
import type { LintOptions } from "../../run/options.js";
import { run } from "../../run/run.js";
import { loadSetup, type Setup } from "../../run/setup.js";
import { detectTemplating } from "../../sources/holes/detect.js";
import { readInput, type Input } from "../../sources/input.js";
import { RecordedFiles } from "../../support/files.js";
import { Comparisons } from "./comparisons.js";
import type { OpenFiles } from "./open-files.js";
import { WarmLinter, type Memory } from "./warm-linter.js";

/** What holds until the config changes, or something that it loads. */
interface Settings {
  readonly setup: Setup;
  readonly baselines: Baselines | undefined;
  readonly comparisons: Comparisons;
}

/** What the find stage gave. It holds until something in `record` changes. */
interface Survey {
  readonly record: RecordedFiles;
  readonly linter: WarmLinter;
  /** By absolute path. */
  readonly inputs: Map<string | undefined, Input>;
  /** The open files that it was asked for by name. */
  readonly named: ReadonlySet<string>;
  readonly seesPart: boolean;
  readonly failures: readonly string[];
}

const isPlainJob = (input: Input | undefined): input is Input =>
  !!input && !input.load && looksLikeJob(input.file.text);

const touches = ({ paths, folders }: RecordedFiles, path: string): boolean => paths.has(path) || folders.has(path);

/** The files under one config. Each check is the command's run on them, less the work that no change has undone. */
export class Project {
  private settingsRecord: RecordedFiles;
  private settings: Promise<Settings> | undefined;
  private survey: Survey | undefined;
  private readonly memories = new Map<string | undefined, Memory>();
  private specTexts = "";

  constructor(
    private readonly files: OpenFiles,
    readonly options: LintOptions,
    /** Where the other jobs are. Undefined for a file that lies in no project. */
    private readonly folder: string | undefined,
  ) {
    this.settingsRecord = new RecordedFiles(files);
  }

  /** Undefined until a check has got as far as finding the files. */
  get linter(): Linter | undefined {
    return this.survey?.linter;
  }

  inputAt(path: string): Input | undefined {
    return this.survey?.inputs.get(path);
  }

  /** Forgets all that rests on a file or folder. */
  notice(path: string): void {
    if (touches(this.settingsRecord, path)) {
      this.settings = this.survey = undefined;
      return this.memories.clear();
    }
    this.memories.delete(path);
    const { size } = this.memories;
    for (const [key, { record }] of this.memories) if (touches(record, path)) this.memories.delete(key);
    const { survey } = this;
    // The linter and the renderers keep what jobs share, such as a parsed var file.
    const isShared = this.memories.size < size;
    if (survey && (isShared || (touches(survey.record, path) && !this.readAgain(survey, path))))
      this.survey = undefined;
  }

  /** Lints the open files and the jobs that read them. Throws a `RunError` where the command would lint nothing. */
  async check(open: readonly string[]): Promise<Report> {
    const wanted = open.filter((path) => this.mayConcernNomad(path));
    if (wanted.some((path) => !this.inputAt(path) && !this.survey?.named.has(path))) this.survey = undefined;
    // A search may not come to a file that was asked for by name.
    if ([...(this.survey?.named ?? [])].some((path) => !open.includes(path))) this.survey = undefined;
    const { setup, baselines, comparisons } = await (this.settings ??= this.loadSettings());
    const { linter, inputs, seesPart, failures } = (this.survey ??= await this.find(setup, wanted));

    const loaded = open.filter((path) => !isPlainJob(inputs.get(path)) && !this.settingsRecord.paths.has(path));
    const chosen = new Set(open.flatMap((path) => inputs.get(path) ?? []));
    for (const input of loaded.length > 0 ? inputs.values() : []) {
      const { paths } = await linter.recordOf(input);
      if (loaded.some((path) => paths.has(path))) chosen.add(input);
    }
    const peers = [...inputs.values()].filter((input) => !chosen.has(input));
    linter.peers = new Set(peers);
    return run(linter, {
      baselines,
      compare: (rule, context, environment) => comparisons.compare(rule, context, environment),
      async find(report) {
        for (const failure of failures) report.failures.add(failure);
        // The linter has had the specifications since the survey.
        return { specs: [], peers, seesPart, inputs: [...inputs.values()].filter((input) => chosen.has(input)) };
      },
    });
  }

  private mayConcernNomad(path: string): boolean {
    return mayBeNomadFile(path) || (!isNamedAsOther(path) && looksLikeJob(this.files.textOf(path) ?? ""));
  }

  private async loadSettings(): Promise<Settings> {
    const files = (this.settingsRecord = new RecordedFiles(this.files));
    const setup = await loadSetup(this.options, files);
    const hasBaseline = (setup.config.baseline ?? setup.lockBaselines?.[0]) !== undefined;
    const baselines = hasBaseline ? new Baselines(setup, files, { realm: "file" }) : undefined;
    return { setup, baselines, comparisons: new Comparisons() };
  }

  private async find(setup: Setup, named: readonly string[]): Promise<Survey> {
    const record = new RecordedFiles(this.files);
    const linter = new WarmLinter(setup, record, (input) => this.memoryOf(input));
    linter.deployments.readVarFiles();
    const report = new ReportBuilder();
    let found: readonly Input[] = [];
    const {
      specs,
      peers = [],
      seesPart = false,
    } = await findFiles(
      linter,
      {
        paths: [this.folder ?? [], named].flat(),
        select: async (all) => ({ chosen: (found = all), passedOver: [] }),
      },
      report,
    );
    let specTexts = "";
    for (const spec of specs) {
      const documents = (await linter.read(spec).catch(() => [])).filter(isSpec);
      for (const document of documents) linter.specs.add(document);
      if (documents.length > 0) specTexts += `${spec.file.path}\0${spec.file.text}\0`;
    }
    // A specification bears on jobs by its absence too, so no record tells which.
    if (specTexts !== this.specTexts) this.memories.clear();
    this.specTexts = specTexts;
    const inputs = new Map([...peers, ...found].map((input) => [input.absolute, input]));
    // What a renderer has claimed, or let go of, is read in another way now.
    for (const [path, { isClaimed }] of this.memories)
      if (!inputs.has(path) || isClaimed !== (inputs.get(path)?.load !== undefined)) this.memories.delete(path);
    return { record, linter, inputs, named: new Set(named), seesPart, failures: [...report.failures] };
  }

  /** Most typing leaves a file what it was, and so changes nothing else in the survey. Says whether this did. */
  private readAgain({ inputs }: Survey, absolute: string): boolean {
    const before = inputs.get(absolute);
    if (!before || before.load || this.files.textOf(absolute) === undefined) return false;
    const after = readInput(this.files, { absolute, path: before.file.path });
    inputs.set(absolute, after);
    const natureOf = ({ file: { path, text } }: Input): string =>
      `${looksLikeJob(text)} ${detectTemplating(path, text)}`;
    return !mayHoldSpec(before) && !mayHoldSpec(after) && natureOf(before) === natureOf(after);
  }

  private memoryOf({ absolute, load }: Input): Memory {
    let memory = this.memories.get(absolute);
    if (!memory) this.memories.set(absolute, (memory = { record: new RecordedFiles(this.files), isClaimed: !!load }));
    return memory;
  }
}

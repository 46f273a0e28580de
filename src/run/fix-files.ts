import { readFileSync, statSync } from "node:fs";
import { concealer } from "../findings/conceal.js";
import { isSafe } from "../findings/fix/change.js";
import { fixText } from "../findings/fix/fixer.js";
import { readInput, type Input } from "../sources/input.js";
import { lintedOf, type Examined, type Linted, type Linter } from "../engine/linter.js";
import type { Observed } from "../findings/merge.js";
import { writeAtomically } from "../support/write-atomically.js";
import { realPathOf } from "../jobspec/project-files.js";
import { encodeText } from "../support/encoding.js";
import { displayPath } from "../support/paths.js";
import { causeOf, RunError } from "../support/run-error.js";
import { openProject, type Project } from "./project.js";

export interface FixMode {
  /** Also make the fixes that change what a job does. */
  readonly unsafe: boolean;
  /** Collect patches, and leave the files alone. */
  readonly preview: boolean;
}

/** Lints files as `Linter` does, but fixes each one first. */
export class FileFixer {
  findingCount = 0;
  readonly patches: string[] = [];
  /** The files whose patch is for reading only, since it does not hold their exact bytes. */
  readonly inexactPatches: string[] = [];
  /** By real path, since links may lead to one file twice. */
  readonly fixedFiles: Set<string> = new Set();

  private constructor(
    private readonly project: Project,
    /** The same without `--only`, which chooses what to fix but not what counts as harm. */
    private readonly whole: Project,
    private readonly mode: FixMode,
  ) {}

  static async open(project: Project, mode: FixMode): Promise<FileFixer> {
    const { options } = project;
    return new FileFixer(project, options.only ? await openProject({ ...options, only: undefined }) : project, mode);
  }

  async lint(linter: Linter, input: Input): Promise<Linted> {
    const { file, absolute } = input;
    const real = (absolute && realPathOf(absolute)) ?? absolute;
    if (real !== undefined && this.fixedFiles.has(real))
      return linter.lint(this.mode.preview ? input : readInput({ absolute: absolute ?? real, path: file.path }));

    const original = await linter.examine(input);
    const { examined, count } = await this.fix(linter, original);
    if (count === 0) return this.remainsOf(original);
    try {
      if (this.mode.preview) await this.addPatch(original, examined, real);
      else write(input, examined.input);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      return lintedOf({ ...original, failures: [...original.failures, error.message] });
    }
    this.findingCount += count;
    this.fixedFiles.add(real ?? file.path);
    if (this.mode.preview) return lintedOf(original);
    return this.remainsOf(this.whole === this.project ? examined : await linter.examine(examined.input));
  }

  private wants({ change, finding }: Observed): boolean {
    return change !== undefined && (this.mode.unsafe || isSafe(finding));
  }

  private async fix(linter: Linter, original: Examined): ReturnType<typeof fixText> {
    if (!original.observations.some((each) => this.wants(each))) return { examined: original, count: 0 };
    const { input } = original;
    const own = this.project.settings.forFile(input.absolute).rules;
    const ownIds = new Set(own.map(({ rule }) => rule.id));
    const others = this.whole.settings.forFile(input.absolute).rules.filter(({ rule }) => !ownIds.has(rule.id));
    const examine = (text: Input): Promise<Examined> => linter.examine(text, [...own, ...others]);
    return fixText(others.length === 0 ? original : await examine(input), {
      examine,
      wants: (each) => this.wants(each) && ownIds.has(each.finding.setting.rule.id),
    });
  }

  /** A fix that was tried and dropped is not offered again. */
  private remainsOf(examined: Examined): Linted {
    const observations = examined.observations.map((each) =>
      this.wants(each) ? { ...each, change: undefined } : each,
    );
    return lintedOf({ ...examined, observations });
  }

  private async addPatch(before: Examined, after: Examined, real: string | undefined): Promise<void> {
    const { patchOf } = await import("../findings/fix/patch.js");
    const { file, encoding } = before.input;
    // `git apply` does not follow links.
    const path = real === undefined ? file.path : displayPath(this.project.options.cwd, real);
    const conceal = concealer(...before.documents, ...after.documents);
    const { text, altered } = patchOf(path, file.text, after.input.file.text, conceal);
    this.patches.push(text);
    if (altered || !Buffer.from(text).equals(encodeText(text, encoding))) this.inexactPatches.push(path);
  }
}

function write({ file, absolute, encoding }: Input, fixed: Input): void {
  try {
    if (absolute === undefined || !statSync(absolute).isFile()) throw new Error("it is not a regular file");
    if (!readFileSync(absolute).equals(encodeText(file.text, encoding))) throw new Error("it changed during the run");
  } catch (error) {
    throw new RunError(`Cannot fix ${file.path}: ${causeOf(error)}.`);
  }
  writeAtomically(absolute, file.path, encodeText(fixed.file.text, encoding));
}

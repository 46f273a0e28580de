import { concealer } from "../findings/conceal.js";
import type { Finding } from "../findings/finding.js";
import { fixText } from "../findings/fix/fixer.js";
import { inputOf, readInput, type Input } from "../sources/input.js";
import { encodeText } from "../support/encoding.js";
import { DISK, realPathOf } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { causeOf, RunError } from "../support/run-error.js";
import { writeAtomically } from "../support/write-atomically.js";
import type { Linted, Linter } from "./linter.js";
import type { Setup } from "./setup.js";

export interface FixMode {
  /** Also make the fixes that change what a job does. */
  readonly unsafe: boolean;
  /** Collect patches, and leave the files alone. */
  readonly preview: boolean;
  readonly showsSecrets: boolean;
}

/** Makes the fixes that linting has found. */
export class FileFixer {
  findingCount = 0;
  readonly patches: string[] = [];
  /** The files whose patch is for reading only, since it does not hold their exact bytes. */
  readonly inexactPatches: string[] = [];
  /** By real path, since links may lead to one file twice. */
  readonly fixedFiles: Set<string> = new Set();

  constructor(
    private readonly linter: Linter,
    /** The linter's setup without `--only`, which chooses what to fix but not what counts as harm. */
    private readonly whole: Setup,
    private readonly mode: FixMode,
  ) {}

  /** Gives what is left to report. */
  async revise(original: Linted): Promise<Linted> {
    const { input } = original;
    const { file, absolute } = input;
    const real = (absolute && realPathOf(DISK, absolute)) ?? absolute;
    if (real !== undefined && this.fixedFiles.has(real))
      return this.mode.preview
        ? original
        : this.linter.lint(readInput(DISK, { absolute: absolute ?? real, path: file.path }));

    const { fixed, count } = await this.fix(original);
    if (count === 0) return this.remainsOf(original);
    try {
      if (this.mode.preview) await this.addPatch(original, fixed, real);
      else await write(input, fixed.text);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      return { ...original, outcome: { ...original.outcome, failures: [...original.outcome.failures, error.message] } };
    }
    this.findingCount += count;
    this.fixedFiles.add(real ?? file.path);
    if (this.mode.preview) return original;
    return this.remainsOf(this.whole === this.linter.setup ? fixed : await this.linter.lint(fixed.input));
  }

  private wants({ repair }: Finding): boolean {
    return repair !== undefined && (this.mode.unsafe || repair.isSafe);
  }

  private async fix(original: Linted): Promise<{ fixed: Linted; count: number }> {
    if (!original.outcome.findings.some((each) => this.wants(each))) return { fixed: original, count: 0 };
    const { input } = original;
    const own = this.linter.rulesFor(input);
    const ownIds = new Set(own.map(({ rule }) => rule.id));
    const others = this.whole.settings.forFile(input.absolute).rules.filter(({ rule }) => !ownIds.has(rule.id));
    const rules = [...own, ...others];
    return fixText(others.length === 0 ? original : await this.linter.lint(input, rules), {
      wants: (each) => this.wants(each) && ownIds.has(each.rule),
      lint: async (text) => {
        const edited = inputOf(encodeText(text, input.encoding), input.file.path, input.absolute);
        // The file's encoding may lack a character of the fix.
        return edited.file.text === text ? this.linter.lint({ ...input, ...edited }, rules) : undefined;
      },
    });
  }

  /** A fix that was tried and dropped is not offered again. */
  private remainsOf(linted: Linted): Linted {
    const findings = linted.outcome.findings.map((each) =>
      this.wants(each) ? { ...each, fixable: false, repair: undefined } : each,
    );
    return { ...linted, outcome: { ...linted.outcome, findings } };
  }

  private async addPatch(before: Linted, after: Linted, real: string | undefined): Promise<void> {
    const { patchOf } = await import("../findings/fix/patch.js");
    const { file, encoding } = before.input;
    // `git apply` does not follow links.
    const path = real === undefined ? file.path : displayPath(this.whole.options.cwd, real);
    const { text, altered } = patchOf(
      path,
      before.text,
      after.text,
      this.mode.showsSecrets ? (line) => line : concealer(...before.documents, ...after.documents),
    );
    this.patches.push(text);
    if (altered || !Buffer.from(text).equals(encodeText(text, encoding))) this.inexactPatches.push(path);
  }
}

async function write({ file, absolute, encoding }: Input, text: string): Promise<void> {
  try {
    if (absolute === undefined || DISK.kind(absolute) !== "file") throw new Error("it is not a regular file");
    if (!DISK.read(absolute).equals(encodeText(file.text, encoding))) throw new Error("it changed during the run");
  } catch (error) {
    throw new RunError(`Cannot fix ${file.path}: ${causeOf(error)}.`);
  }
  await writeAtomically(absolute, file.path, encodeText(text, encoding));
}

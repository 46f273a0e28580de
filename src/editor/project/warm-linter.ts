import type { Environment } from "../../config/config.js";
import type { Checked } from "../../engine/check.js";
import type { ActiveRule } from "../../engine/rule.js";
import { foreign, type Document } from "../../jobspec/document.js";
import { Linter, type Linted } from "../../run/linter.js";
import type { Setup } from "../../run/setup.js";
import type { Input } from "../../sources/input.js";
import type { Files, RecordedFiles } from "../../support/files.js";

/** What an input came to. It holds until the input changes, or something in `record` does. */
export interface Memory {
  readonly record: RecordedFiles;
  /** A renderer loads it. */
  readonly isClaimed: boolean;
  isRead?: boolean;
  linted?: Linted;
  /** What the rules across jobs keep of it. */
  summarised?: Checked[];
}

/** A linter for one run after another, which does the work on an input only if it has no memory of it. */
export class WarmLinter extends Linter {
  /** The inputs that the current run sees but does not lint. */
  peers: ReadonlySet<Input> = new Set();

  constructor(
    setup: Setup,
    files: Files,
    private readonly memoryOf: (input: Input) => Memory,
  ) {
    super(setup, files);
  }

  override read(input: Input, environment?: Environment, files?: Files): Promise<Document[]> {
    const memory = this.memoryOf(input);
    memory.isRead = true;
    return super.read(input, environment, files ?? memory.record);
  }

  override async check(input: Input, rules: readonly ActiveRule[]): Promise<Checked[]> {
    if (!this.peers.has(input)) return super.check(input, rules);
    return (this.memoryOf(input).summarised ??= (await super.check(input, rules)).map(withoutModel));
  }

  /** Whoever names the rules gets the models too, and a result that is not remembered. */
  override async lint(input: Input, rules?: readonly ActiveRule[]): Promise<Linted> {
    if (rules) return super.lint(input, rules);
    const memory = this.memoryOf(input);
    if (memory.linted) return memory.linted;
    const linted = await super.lint(input);
    return (memory.linted = { ...linted, documents: [], checked: linted.checked.map(withoutModel) });
  }

  /** All that reading an input looks at. */
  async recordOf(input: Input): Promise<RecordedFiles> {
    const { record, isRead } = this.memoryOf(input);
    for (const environment of isRead ? [] : this.deployments.environmentsOf(input))
      await this.read(input, environment).catch(() => []);
    return record;
  }
}

function withoutModel(checked: Checked): Checked {
  const { file, key } = checked.document;
  return { ...checked, findings: [], document: { ...foreign(file), key } };
}

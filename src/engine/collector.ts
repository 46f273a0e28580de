import type { Document } from "../jobspec/document.js";
import { writtenAt } from "../jobspec/jobspec.js";
import { describeInputs, inputsBehind } from "../jobspec/source/inputs-behind.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import { LimitError, LIMITS } from "../support/limits.js";
import type { Problem, RelatedLocation } from "../support/problem.js";
import { causeOf, RunError } from "../support/run-error.js";
import type { Location } from "../support/source-file.js";
import type { ActiveRule, Details } from "./rule.js";

/** A finding before it is turned into lines and columns. */
export interface RawFinding extends Omit<Details, "text" | "related"> {
  readonly related?: readonly RelatedLocation[] | undefined;
  readonly setting: ActiveRule;
  readonly location: Location;
  /** The attribute through which the job reaches `location`, when that lies in a local, a heredoc or another file. */
  readonly via?: Location | undefined;
  readonly subject?: string | undefined;
  /** What it is about, in terms that survive moved lines and reformatting. */
  readonly identity: string;
}

/** Equal for two findings that a reader could not tell apart. */
export function findingKey({ setting, location, message }: RawFinding): string {
  return `${setting.rule.id} ${location.file.path} ${location.start} ${message}`;
}

function relatedOf(source: SourceMap, { related = [] }: Details): RelatedLocation[] {
  return related.map((each) =>
    "location" in each
      ? each
      : { location: source.locate(each.block, [each.field ?? []].flat()).location, label: each.label },
  );
}

/** Gathers what the rules say about one document, and works out where each finding lies. */
export class Collector {
  readonly findings: RawFinding[] = [];
  readonly failures: string[] = [];
  /** The rule that is running. */
  current!: ActiveRule;
  /** A limit was passed, so the file has that one finding and no more rules run. */
  stopped = false;
  private readonly seen = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly rules: readonly ActiveRule[],
  ) {}

  /** An inherited or generated block is met many times, but has one line to edit. */
  private add(finding: RawFinding): void {
    const { size } = this.seen;
    if (this.seen.add(`${finding.via?.start} ${findingKey(finding)}`).size > size) this.findings.push(finding);
  }

  addPlaced(source: SourceMap, location: Location, identity: string, details: Details): void {
    this.requireRoom();
    this.add({ ...details, related: relatedOf(source, details), setting: this.current, location, identity });
  }

  private requireRoom(): void {
    if (this.findings.length >= LIMITS.findings)
      throw new LimitError("This file has more findings than the limit of 10,000.");
  }

  addProblem({ kind, location, message, help, related, block }: Problem): void {
    const setting = this.rules.find(({ rule }) => rule.problems === kind);
    if (!setting) return;
    const source = block && this.document.source;
    const firstWord = /[\w.-]*/.exec(
      location.file.text.slice(location.start, Math.min(location.end, location.start + 80)),
    )?.[0];
    const identity = `${source ? source.identity(block) : ""} ${kind === "syntax" ? "" : firstWord}`;
    this.add({ setting, location, message, help, related, subject: source?.subject(block as object), identity });
  }

  addReport(source: SourceMap, block: object, path: Path, details: Details, setting: ActiveRule = this.current): void {
    this.requireRoom();
    const place = source.locate(block, path, details.text);
    const { category } = setting.rule;
    // Such a block may not exist, or may hold more than we see. A policy must not pass on that account.
    if (
      category !== "policy" &&
      setting === this.current &&
      (source.uncertainty(place.block) || source.isOpen(place.block))
    )
      return;
    const { location, expression, bindings, attribute } = place;
    const inputs =
      expression && expression.kind !== "text" && setting === this.current
        ? describeInputs(
            inputsBehind(source.scope, expression, bindings),
            details.help,
            setting.level === "error",
            this.document.renderer !== undefined,
          )
        : undefined;
    // Positions in lists shift, so the marked text stands for them, unless it may be a secret.
    const isPart =
      category !== "security" && attribute && (details.text || place.rest.some((step) => typeof step === "number"));
    const written = writtenAt(this.document, location);
    const marked = isPart ? written.file.text.slice(written.start, written.end).replace(/\s+/g, "") : "";
    this.add({
      setting,
      location,
      via: attribute && source.file.at(attribute),
      message: details.message,
      help: inputs?.help ?? details.help,
      related: [...relatedOf(source, details), ...(inputs?.related ?? [])],
      label: details.label,
      fix: details.fix,
      subject: source.subject(place.block),
      identity: `${source.identity(place.block)} ${place.rest.filter((step) => typeof step === "string").join(".")} ${marked}`,
    });
  }

  addUnverified(source: SourceMap, block: object, path: Path, reason: string, help: string): void {
    const setting = this.rules.find(({ rule }) => rule.id === "lint/unverified");
    if (!setting) return;
    const message = `\`${this.current.rule.id}\` cannot be decided here, because ${reason}.`;
    // Hiding this finding would be a way around a lock.
    const locked = setting.locked || this.current.locked;
    this.addReport(source, block, path, { message, help }, { ...setting, locked });
  }

  /** A job that was skipped has passed no policy. */
  addUnreadTemplate(): void {
    const policies = this.rules.filter(({ rule }) => rule.category === "policy");
    const setting = this.rules.find(({ rule }) => rule.id === "lint/unverified");
    if (!setting || policies.length === 0) return;
    this.add({
      setting: { ...setting, locked: setting.locked || policies.some(({ locked }) => locked) },
      location: this.document.file.at({ start: 0, end: 0 }),
      message: "No policy can be decided here, because the template cannot be read.",
      help: "Render the template, and lint the result.",
      identity: "",
    });
  }

  addCrash(error: unknown): void {
    const { file, source } = this.document;
    if (error instanceof LimitError) {
      const { block, message } = error;
      const location = block && source ? source.locate(block, []).location : file.at({ start: 0, end: 0 });
      this.stopped = this.rules.some(({ rule }) => rule.problems === "limit");
      if (this.stopped) this.findings.length = 0;
      this.addProblem({ kind: "limit", location, message, block });
    } else if (error instanceof RunError) this.failures.push(error.message);
    else this.failures.push(`The rule ${this.current.rule.id} crashed on ${file.path}: ${causeOf(error)}`);
  }
}

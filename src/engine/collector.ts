import type { Unknown } from "../hcl/values/unknown.js";
import { HOLE } from "../jobspec/decode/free-form.js";
import type { Document } from "../jobspec/document.js";
import { writtenAt } from "../jobspec/jobspec.js";
import { describeInputs, inputsBehind } from "../jobspec/source/inputs-behind.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import { LimitError, LIMITS } from "../support/limits.js";
import type { Problem, RelatedLocation } from "../support/problem.js";
import { causeOf, RunError } from "../support/run-error.js";
import type { Location } from "../support/source-file.js";
import { codeList } from "../support/words.js";
import { LEVELS } from "./rule-info.js";
import type { ActiveRule, Details, Lock } from "./rule.js";
import { violationOf } from "./violation.js";

/** A finding before it is turned into lines and columns. */
export interface RawFinding extends Omit<Details, "text" | "related" | "demand" | "fallbackValue"> {
  readonly related?: readonly RelatedLocation[] | undefined;
  readonly setting: ActiveRule;
  readonly location: Location;
  /** The attribute through which the job reaches `location`, when that lies in a local, a heredoc or another file. */
  readonly via?: Location | undefined;
  readonly subject?: string | undefined;
  /** What it is about, in terms that survive moved lines and reformatting. */
  readonly identity: string;
  /** What is wrong there. */
  readonly violation?: string | undefined;
  /** It says only that a locked rule could not judge a broken job, which is idle while the break is reported. */
  readonly standsIn?: boolean | undefined;
  /** For `lint/unverified`, the id of the rule that could not be decided. */
  readonly undecided?: string | undefined;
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

const judgesJobs = ({ rule, isRepeat }: ActiveRule): boolean =>
  !isRepeat && (rule.check ?? rule.summarise) !== undefined;

/** The setting of `lint/unverified` that speaks for all the locked ones among these rules. */
function strictestLock(rules: readonly ActiveRule[]): ActiveRule | undefined {
  const locked = rules.flatMap(({ lock }) => lock?.undecided ?? []);
  const setting = locked.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level))[0];
  if (!setting?.lock) return setting;
  // One config's baseline or exception must not excuse what another locks.
  const common = <Key extends keyof Lock>(key: Key): Lock[Key] | undefined =>
    locked.every(({ lock }) => lock?.[key] === setting.lock?.[key]) ? setting.lock?.[key] : undefined;
  return { ...setting, lock: { baseline: common("baseline"), grantors: common("grantors") } };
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
    this.add({
      ...details,
      related: relatedOf(source, details),
      setting: this.current,
      location,
      identity,
      violation: violationOf(details),
    });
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
    // Nothing else in such a file is checked, so what is accepted of it is this very text.
    const violation = this.document.source ? undefined : this.document.file.text;
    this.add({
      setting,
      location,
      message,
      help,
      related,
      subject: source?.subject(block as object),
      identity,
      violation,
    });
  }

  addReport(
    source: SourceMap,
    block: object,
    path: Path,
    details: Details,
    setting: ActiveRule = this.current,
    standsIn: boolean = false,
  ): void {
    this.requireRoom();
    const place = source.locate(block, path, details.text);
    const { category } = setting.rule;
    // Such a block may not exist, or may hold more than we see. A policy must not pass on that account.
    if (category !== "policy" && setting === this.current) {
      const doubt = source.uncertainty(place.block) ?? (source.isOpen(place.block) ? HOLE : undefined);
      if (doubt) return this.current.lock && this.addUnknown(source, block, path, doubt);
    }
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
      amount: details.amount,
      violation: violationOf(details, source, block, path),
      standsIn,
      undecided: setting === this.current ? undefined : this.current.rule.id,
      subject: source.subject(place.block),
      identity: `${source.identity(place.block)} ${place.rest.filter((step) => typeof step === "string").join(".")} ${marked}`,
    });
  }

  /** Says that the rule that is running cannot decide, if it is a policy or is locked. */
  addUnknown(source: SourceMap, block: object, path: Path, value: Unknown): void {
    // The mistake behind a failed value is a finding already, but that one may be hidden.
    const isMistake = value.cause === "error";
    if (isMistake && !this.current.lock) return;
    const reason = isMistake ? "a value has a mistake" : `\`${value.source}\` is not known`;
    this.addUnverified(source, block, path, reason, howToSupply(value, this.document), isMistake);
  }

  addUnverified(
    source: SourceMap,
    block: object,
    path: Path,
    reason: string,
    help: string,
    standsIn: boolean = false,
  ): void {
    const { rule, lock } = this.current;
    const setting = lock ? lock.undecided : this.unverified;
    if (!setting || (!lock && rule.silentUnlessLocked)) return;
    const message = `\`${rule.id}\` cannot be decided here, because ${reason}.`;
    this.addReport(source, block, path, { message, help, demand: rule.id }, setting, standsIn);
  }

  /** A job that could not be read, or only in part, has not passed a locked rule. Nor has a skipped one passed a policy. */
  addUnjudged(): void {
    const { file, job, status, reason, problems, hidesJob } = this.document;
    const isSkipped = status === "skipped";
    const isBroken = !job || problems.some(({ kind }) => kind === "expression" || kind === "variable");
    const hasOpenBlock = this.document.source?.blocks.some(({ origin }) => origin.node?.body.open) === true;
    if (!isBroken && !hasOpenBlock) return;
    // Policies say for themselves what they cannot decide about a job that has been read.
    const blind = this.rules.filter((each) => judgesJobs(each) && (!job || each.rule.category !== "policy"));
    const hasPolicy = blind.some(({ rule }) => rule.category === "policy");
    const setting = strictestLock(blind) ?? (isSkipped && hasPolicy ? this.unverified : undefined);
    if (!setting) return;
    const isUnread = isSkipped || hidesJob === true;
    const isTemplate = isUnread || !isBroken;
    const cause = !isBroken ? "a template may add to it" : isUnread ? "it cannot be read" : "it has a mistake";
    this.add({
      setting,
      location: file.at({ start: 0, end: 0 }),
      message: `No ${hasPolicy ? "policy" : "locked rule"} can be decided for this job, because ${cause}.`,
      help: isTemplate
        ? (isUnread && reason) || "Render the template, and lint the result."
        : (problems[0]?.message ?? reason),
      identity: "",
      violation: file.text,
      standsIn: !isTemplate,
    });
  }

  /** Nor has a template passed a locked rule while a guess decides what it renders to. */
  addGuessed(): void {
    const { file, guessed = [] } = this.document;
    if (guessed.length === 0) return;
    const setting = strictestLock(this.rules.filter(judgesJobs));
    if (!setting) return;
    this.add({
      setting,
      location: file.at({ start: 0, end: 0 }),
      message: `No locked rule can be decided for this job, because it tests ${codeList(guessed, "and")}, which nothing sets.`,
      help: "Pass `--var` or `--var-file`, list the values under `environments` in the config, or declare a default.",
      identity: "guessed",
      violation: file.text,
    });
  }

  private get unverified(): ActiveRule | undefined {
    return this.rules.find(({ rule }) => rule.id === "lint/unverified");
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

function howToSupply({ cause, source }: Unknown, { segments }: Document): string {
  if (cause === "error") return "Correct that mistake.";
  if (cause === "option") return `Set the rule's option \`${source}\`.`;
  if (cause === "file") return "Put the file in the project.";
  if (cause === "template" && !segments) return "Render the template, and lint the result.";
  if (segments && !source.startsWith("var.")) return "Write a value that is known before the job is deployed.";
  if (cause === "random") return "Write a fixed value.";
  return `Pass \`--var ${source.replace(/^var\./, "")}=…\` or \`--var-file\`, or list the values under \`environments\` in the config.`;
}

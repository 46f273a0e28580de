import { noSuchRule, rulesMatching } from "../../config/rule-ids.js";
import type { RawFinding } from "../../engine/collector.js";
import type { ActiveRule, Rule } from "../../engine/rule.js";
import type { Document } from "../../jobspec/document.js";
import { whereWritten, writtenAt, type MappedText } from "../../jobspec/jobspec.js";
import { isDay } from "../../support/days.js";
import { hasWildcard, matchesName } from "../../support/glob.js";
import type { Location, Span } from "../../support/source-file.js";
import { codeList } from "../../support/words.js";
import { endNotice, EXCEPTION_RULE } from "../exceptions/grant.js";
import type { Grant } from "../finding.js";
import { directivesOf, KEYWORDS, type Directive, type Pattern } from "./comments.js";
import { ValueComments } from "./value-comments.js";

const OWN_RULE = "lint/suppression";
const USAGE = "Write `nomad-lint-ignore RULE[, RULE] -- reason`.";

/** The rules that a comment may name. */
export interface KnownRules {
  readonly known: readonly Rule[];
  /** The config has plugins that were not loaded, so a name that is not known may be right. */
  readonly lacksPlugins: boolean;
}

/** What the comments of one document are judged by. */
interface Circumstances extends KnownRules {
  readonly active: readonly ActiveRule[];
  readonly document: Document;
  /** A rule crashed, or some environments were left out. */
  readonly isIncomplete: boolean;
}

interface Complaint {
  readonly rule?: string;
  readonly span: Span;
  readonly about: string;
  readonly message: string;
  readonly help?: string;
}

/** The suppression comments of one input, and the use that any of its jobspecs makes of them. */
export class Suppressions {
  private readonly directives = new Map<Document, readonly Directive[]>();
  private readonly inValues = new ValueComments();
  private readonly used = new Set<string>();
  /** The locked rule whose finding a pattern would have hidden. */
  private readonly refused = new Map<string, string>();

  constructor(documents: readonly Document[]) {
    for (const each of documents)
      this.directives.set(each, each.tree && each.kind !== "other" ? directivesOf(each.file, each.tree) : []);
  }

  /** A comment without a date hides a finding. One with a date is an exception, which the report lists. */
  judge(
    { setting: { rule, lock }, location, via }: RawFinding,
    document: Document,
  ): { isHidden: boolean; grants: Grant[] } {
    const verdict = { isHidden: false, grants: [] as Grant[] };
    const accept = (
      { comment, reason, until }: Pick<Directive, "comment" | "reason" | "until">,
      text: MappedText,
    ): void => {
      if (!until) verdict.isHidden = true;
      else if (isDay(until.text))
        verdict.grants.push({ reason, until: until.text, where: whereWritten(text, text.file.at(comment)) });
    };
    for (const directive of this.directives.get(document) ?? []) {
      const { covers, patterns } = directive;
      if (!covers || !(isWithin(document, location, covers) || isWithin(document, via, covers))) continue;
      for (const pattern of patterns.filter(({ text }) => matchesName(text, rule.id))) {
        if (lock) this.refused.set(keyOf(pattern, document), rule.id);
        else this.used.add(keyOf(pattern, document));
        if (!lock) accept(directive, document);
      }
    }
    for (const directive of lock ? [] : this.inValues.covering(rule.id, location, document))
      accept(directive, { file: directive.file });
    return verdict;
  }

  /** The findings on the comments themselves. Ask once every other finding has been through `judge`. */
  review(
    active: readonly ActiveRule[],
    rules: KnownRules,
    isIncomplete: boolean,
  ): { finding: RawFinding; document: Document }[] {
    const settingOf = (id: string): ActiveRule | undefined => active.find(({ rule }) => rule.id === id);
    const needsReason = settingOf(OWN_RULE)?.options["requireReason"] === true;
    // Most rules do not run on a variant, so a comment that only it has may seem idle.
    const deployed = [...this.directives].filter(([{ variant }]) => !variant);
    return deployed.flatMap(([document, directives]) =>
      directives
        .flatMap((directive) => this.complaintsOn(directive, needsReason, { ...rules, active, document, isIncomplete }))
        .flatMap(({ span, about, rule = OWN_RULE, ...details }) => {
          const setting = settingOf(rule);
          const location = document.file.at(span);
          return setting ? { finding: { ...details, setting, location, identity: about }, document } : [];
        }),
    );
  }

  private complaintsOn(directive: Directive, requireReason: boolean, circumstances: Circumstances): Complaint[] {
    const { comment: span, keyword, patterns, reason, until } = directive;
    if (!KEYWORDS.includes(keyword)) {
      const message = `\`${keyword}\` suppresses nothing.`;
      return [{ span, about: "keyword", message, help: `Write ${codeList(KEYWORDS)}, a space and the rule.` }];
    }
    if (patterns.length === 0)
      return [{ span, about: "empty", message: "This comment names no rule, so it suppresses nothing.", help: USAGE }];

    // Every id has a slash, so plain words after one are a reason that lacks its dashes.
    const prose = patterns.find(({ text }, index) => index > 0 && !/[/*]/.test(text));
    const complaints = patterns
      .filter(({ start }) => !prose || start < prose.start)
      .flatMap((pattern) => this.complaintOn(pattern, directive, circumstances) ?? []);
    if (prose) {
      complaints.push({ span: prose, about: "prose", message: `There is no rule \`${prose.text}\`.`, help: USAGE });
    } else if ((requireReason || until) && !reason) {
      const about = `reason ${patterns.map(({ text }) => text).join()}`;
      complaints.push({ span, about, message: "This suppression gives no reason.", help: "Add `-- ` and the reason." });
    }
    if (!until) return complaints;
    if (!isDay(until.text)) {
      const message = "This is no day, so the comment suppresses nothing.";
      return [...complaints, { span: until, about: "until", message, help: "Write it as `until=2027-03-31`." }];
    }
    const notice = complaints.length === 0 && endNotice(until.text);
    if (notice) return [{ ...notice, span: until, about: "ends", rule: EXCEPTION_RULE }];
    return complaints.map((each) => (each.about.startsWith("unused") ? { ...each, rule: EXCEPTION_RULE } : each));
  }

  private complaintOn(pattern: Pattern, { covers }: Directive, circumstances: Circumstances): Complaint | undefined {
    const { known, active, lacksPlugins, document } = circumstances;
    const { text } = pattern;
    const complaint = (kind: string, message: string, help?: string): Complaint => ({
      span: pattern,
      about: `${kind} ${text}`,
      message,
      help,
    });
    const matched = rulesMatching(text, known);
    if (matched.length === 0) return lacksPlugins ? undefined : complaint("unknown", noSuchRule(text, known));
    if (text === OWN_RULE)
      return complaint("own", `\`${OWN_RULE}\` cannot be suppressed.`, "Switch it off for this file in the config.");
    const key = keyOf(pattern, document);
    const locked = this.refused.get(key) ?? active.find(({ rule, lock }) => lock && rule.id === text)?.rule.id;
    if (locked !== undefined) {
      const message = `The config locks \`${locked}\`, so a comment cannot suppress it.`;
      return complaint("locked", message, "Fix the finding, or ask the owners of the config for an exception.");
    }
    if (this.used.has(key)) return undefined;
    if (!covers)
      return complaint(
        "unused",
        "Nothing follows this comment in its block, so it suppresses nothing.",
        "Move it above what it is about.",
      );
    const documents = [...this.directives.keys()];
    if ((lacksPlugins && hasWildcard(text)) || !matched.every((rule) => hasDecided(rule, documents, circumstances)))
      return undefined;
    return complaint(
      "unused",
      `\`${text}\` finds nothing here to suppress.`,
      "Remove it, or move it above the line that it is about.",
    );
  }
}

/** The same for every jobspec into which one comment was rendered. */
function keyOf(pattern: Pattern, document: Document): string {
  const { file, start } = writtenAt(document, document.file.at(pattern));
  return `${file.path} ${start}`;
}

/** What covers the whole file also covers the job's findings in other files. */
function isWithin({ file }: Document, location: Location | undefined, { start, end }: Span): boolean {
  if (end === Infinity) return true;
  return location?.file === file && start <= location.start && location.start < end;
}

/** Whether a rule's silence means that there is nothing to find, here and in a run that knows more. */
function hasDecided(rule: Rule, documents: readonly Document[], { active, isIncomplete }: Circumstances): boolean {
  const setting = active.find((each) => each.rule.id === rule.id);
  if (isIncomplete || rule.reliesOn || !setting) return false;
  // A rule that runs narrowed passes over findings that it would make when asked.
  if (Object.entries(rule.unaskedOptions ?? {}).some(([name, value]) => setting.options[name] === value)) return false;
  return documents.every(({ status, hasHoles, problems, source }) => {
    if (status !== "linted" || hasHoles || (problems.length > 0 && !rule.problems)) return false;
    return !source?.scope.hasUnknownVariable();
  });
}

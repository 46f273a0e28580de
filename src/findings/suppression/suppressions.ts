import { noSuchRule, rulesMatching } from "../../config/rule-ids.js";
import type { RawFinding } from "../../engine/collector.js";
import type { ActiveRule, Rule } from "../../engine/rule.js";
import { findUnknown } from "../../hcl/values/ordering.js";
import type { Document } from "../../jobspec/document.js";
import { writtenAt } from "../../jobspec/jobspec.js";
import { hasWildcard, matchesName } from "../../support/glob.js";
import type { Location, Span } from "../../support/source-file.js";
import { codeList } from "../../support/words.js";
import { directivesOf, KEYWORDS, type Directive, type Pattern } from "./comments.js";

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
  readonly hasCrashed: boolean;
}

interface Complaint {
  readonly span: Span;
  readonly about: string;
  readonly message: string;
  readonly help?: string;
}

/** The suppression comments of one input, and the use that any of its jobspecs makes of them. */
export class Suppressions {
  private readonly directives = new Map<Document, readonly Directive[]>();
  private readonly used = new Set<string>();
  /** The locked rule whose finding a pattern would have hidden. */
  private readonly refused = new Map<string, string>();

  constructor(documents: readonly Document[]) {
    for (const each of documents)
      this.directives.set(each, each.tree && each.kind !== "other" ? directivesOf(each.file, each.tree) : []);
  }

  hides({ setting: { rule, lock }, location, via }: RawFinding, document: Document): boolean {
    const patterns = (this.directives.get(document) ?? [])
      .filter(({ covers }) => covers && (isWithin(document, location, covers) || isWithin(document, via, covers)))
      .flatMap((directive) => directive.patterns.filter(({ text }) => matchesName(text, rule.id)));
    for (const pattern of patterns) {
      if (lock) this.refused.set(keyOf(pattern, document), rule.id);
      else this.used.add(keyOf(pattern, document));
    }
    return patterns.length > 0 && !lock;
  }

  /** The findings of `lint/suppression`. Ask once every other finding has been through `hides`. */
  review(
    active: readonly ActiveRule[],
    rules: KnownRules,
    hasCrashed: boolean,
  ): { finding: RawFinding; document: Document }[] {
    const setting = active.find(({ rule }) => rule.id === OWN_RULE);
    if (!setting) return [];
    const needsReason = setting.options["requireReason"] === true;
    // Most rules do not run on a variant, so a comment that only it has may seem idle.
    const deployed = [...this.directives].filter(([{ variant }]) => !variant);
    return deployed.flatMap(([document, directives]) =>
      directives
        .flatMap((directive) => this.complaintsOn(directive, needsReason, { ...rules, active, document, hasCrashed }))
        .map(({ span, about, ...details }) => ({
          finding: { ...details, setting, location: document.file.at(span), identity: about },
          document,
        })),
    );
  }

  private complaintsOn(directive: Directive, requireReason: boolean, circumstances: Circumstances): Complaint[] {
    const { comment: span, keyword, patterns, hasReason } = directive;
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
    } else if (requireReason && !hasReason) {
      const about = `reason ${patterns.map(({ text }) => text).join()}`;
      complaints.push({ span, about, message: "This suppression gives no reason.", help: "Add `-- ` and the reason." });
    }
    return complaints;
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
function hasDecided(rule: Rule, documents: readonly Document[], { active, hasCrashed }: Circumstances): boolean {
  const setting = active.find((each) => each.rule.id === rule.id);
  if (hasCrashed || rule.reliesOn || !setting) return false;
  // A rule that runs narrowed passes over findings that it would make when asked.
  if (Object.entries(rule.unaskedOptions ?? {}).some(([name, value]) => setting.options[name] === value)) return false;
  return documents.every(({ status, hasHoles, problems, source }) => {
    if (status !== "linted" || hasHoles || (problems.length > 0 && !rule.problems)) return false;
    return [...(source?.scope.variables.values() ?? [])].every(
      ({ value }) => value !== undefined && !findUnknown(value),
    );
  });
}

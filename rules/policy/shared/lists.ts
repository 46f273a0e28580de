import { matchesAny } from "../../../src/analysis/patterns.js";
import type { OptionSchema } from "../../../src/engine/rule-info.js";
import { hasWildcard } from "../../../src/support/glob.js";
import { codeList, didYouMean, GAP, isUnknown, quote, textWithGaps, type Maybe } from "../../api.js";
import type { Site, PolicyContext } from "./define-policy.js";

/** The options `allowed<Subject>` and `denied<Subject>`. */
export type ListOptions<Subject extends string> = { [Name in `${"allowed" | "denied"}${Subject}`]?: string[] };

export function listOptions<Subject extends string>(
  subject: Subject,
  things: string,
): Record<keyof ListOptions<Subject>, OptionSchema> {
  const patterns = { type: "array", items: { type: "string" } };
  return {
    [`allowed${subject}`]: { ...patterns, description: `The only ${things} that jobs may use.` },
    [`denied${subject}`]: { ...patterns, description: `The ${things} that jobs may not use.` },
  } as Record<string, OptionSchema>;
}

export const ABOUT_LISTS = "Lists may use `*` and `?`, and a denied entry wins over an allowed one.";

export interface Lists {
  /** What is listed, such as "node pool". */
  readonly noun: string;
  readonly allowed: readonly string[] | undefined;
  readonly denied: readonly string[] | undefined;
}

/** Undefined when the options have neither list. */
export function listsOf<Subject extends string>(
  options: ListOptions<NoInfer<Subject>>,
  subject: Subject,
  noun: string,
): Lists | undefined {
  const [allowed, denied] = [options[`allowed${subject}`], options[`denied${subject}`]];
  return (allowed ?? denied) && { noun, allowed, denied };
}

/** Whether the lists let something through, given a test of it against patterns. Undefined when that is not decided. */
export function permits(
  { allowed, denied }: Lists,
  matches: (patterns: readonly string[]) => boolean | undefined,
): boolean | undefined {
  const isDenied = denied ? matches(denied) : false;
  const isAllowed = allowed ? matches(allowed) : true;
  if (isDenied === true || isAllowed === false) return false;
  return isDenied === false && isAllowed === true ? true : undefined;
}

export const permitsValue = (lists: Lists, value: Maybe<string>): boolean | undefined =>
  permits(lists, (patterns) => matchesAny(patterns, value));

/** A value in quotes, with `…` for its unknown parts. */
export const show = (value: Maybe<string>): string => quote(textWithGaps(value).replaceAll(GAP, "…"));

export function choices({ allowed, denied = [] }: Lists): string {
  if (!allowed) return `The policy denies ${codeList(denied, "and")}.`;
  if (allowed.length === 0) return "The policy allows none.";
  return `The policy allows ${codeList(allowed, "and")}${denied.length > 0 ? `, but not ${codeList(denied)}` : ""}.`;
}

/** Reports a value outside the lists. `implied` says how the job comes by a value that it does not write. */
export function checkListed(
  context: PolicyContext,
  lists: Lists | undefined,
  place: Site,
  value: Maybe<string>,
  implied?: string,
): void {
  const verdict = !lists || permitsValue(lists, value);
  if (!lists || verdict) return;
  if (verdict === undefined && isUnknown(value)) return context.unverified(place, value);
  const what = `${lists.noun} ${show(value)}`;
  const names = lists.allowed?.filter((name) => !hasWildcard(name) && name !== value) ?? [];
  context.report(place, {
    message: implied ? `${implied} the ${what}, which is not allowed.` : `The ${what} is not allowed.`,
    help: (!implied && !isUnknown(value) && didYouMean(value, names)) || choices(lists),
  });
}

/** Checks a setting of a block. One that is left out counts as `default`. */
export function checkSetting<Block extends object>(
  context: PolicyContext,
  lists: Lists | undefined,
  block: Block,
  key: keyof Block & string,
): void {
  if (!lists) return;
  const { source } = context;
  const implied =
    source.origin(block, key) === "default" ? `With no \`${source.name(block, key)}\`, this uses` : undefined;
  checkListed(context, lists, { block, path: [key] }, (block[key] as Maybe<string> | undefined) || "default", implied);
}

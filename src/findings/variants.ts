// Findings in what a pack's switches lead to, which is not deployed.
import type { Checked } from "../engine/check.js";
import type { RawFinding } from "../engine/collector.js";
import type { Document } from "../jobspec/document.js";
import { writtenAt } from "../jobspec/jobspec.js";
import { listOf } from "../support/words.js";

export const isVariant = ({ document }: Checked): boolean => document.variant !== undefined;

/**
 * Leaves each variant the mistakes that nothing before it has, and says in them which values lead there. The deployed
 * jobs come first.
 */
export function withoutRepeats(checked: readonly Checked[]): Checked[] {
  const firstWith = new Map<string, string>();
  return checked.map((each) => {
    const { document } = each;
    const values = listOf(document.variant?.map(({ setting }) => setting) ?? [], "and");
    const own = isVariant(each) ? values : "";
    const findings = each.findings.filter((finding) => {
      const keys = keysOf(finding, document);
      // The same variant of another environment has the same words, and is merged later.
      const isNew = keys.every((key) => (firstWith.get(key) ?? own) === own);
      if (isNew) for (const key of keys) firstWith.set(key, own);
      return isNew;
    });
    return isVariant(each) ? { ...each, findings: findings.map((finding) => told(finding, document, values)) } : each;
  });
}

/** Other values may change the words of a finding, or the piece of a template on which it starts. */
function keysOf({ setting: { rule }, location, message, identity }: RawFinding, document: Document): string[] {
  const { file, start } = writtenAt(document, location);
  return [`${rule.id} ${file.path} ${start}`, `${rule.id}\n${identity}\n${message}`];
}

function told(finding: RawFinding, { variant = [] }: Document, values: string): RawFinding {
  const defaults = variant.map(({ location }) => ({ location, label: "the switch" }));
  return {
    ...finding,
    message: `${finding.message} This happens with ${values}.`,
    related: [...(finding.related ?? []), ...defaults],
    // A fix is proved on the deployed job, which does not have this text.
    fix: undefined,
  };
}

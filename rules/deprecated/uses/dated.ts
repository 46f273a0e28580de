import type { DatedUse } from "../../../src/jobspec/source/source-map.js";
import type { Details, RuleContext } from "../../api.js";

/** The deprecated fields that the job sets and that the target version still obeys, or else those that it drops. */
export function datedUses({ document: { source }, version }: RuleContext, fate: "obeyed" | "dropped"): DatedUse[] {
  return source.datedUses.filter(({ block, name, field: { deprecated, ignoredSince } }) => {
    if (!deprecated || !version.atLeast(deprecated.since) || source.originOf(block).nulls?.has(name)) return false;
    return (ignoredSince !== undefined && version.atLeast(ignoredSince)) === (fate === "dropped");
  });
}

export function valueOf({ block, name, field }: DatedUse): unknown {
  return (block as Record<string, unknown>)[field.key ?? name];
}

export function reportUse({ report }: RuleContext, { block, name, field }: DatedUse, details: Details): void {
  report(block as Record<string, unknown>, field.key ?? name, { help: field.deprecated?.instead, ...details });
}

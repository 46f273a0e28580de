import type { ConfigLayer, Exception } from "../../config/config.js";
import type { RawFinding } from "../../engine/collector.js";
import type { Document } from "../../jobspec/document.js";
import { daysLeft } from "../../support/days.js";
import { matchesName } from "../../support/glob.js";
import { plural } from "../../support/words.js";
import type { Grant } from "../finding.js";

export const EXCEPTION_RULE = "lint/exception";
const DAYS_OF_NOTICE = 14;

export const isInForce = ({ until }: Pick<Grant, "until">): boolean => until === undefined || daysLeft(until) > 0;

/** Whether a job is among those that an exception is for. */
export function covers({ files, job }: Exception, absolute: string | undefined, document: Document): boolean {
  const id = document.job?.ID;
  if (files && !(absolute !== undefined && files.matches(absolute))) return false;
  return job === undefined || (typeof id === "string" && matchesName(job, id));
}

/** The config's exceptions for a finding. One from a rule also accepts that the rule cannot be decided. */
export function grantsFor(
  layers: readonly ConfigLayer[],
  { setting: { rule, lock }, undecided }: RawFinding,
  absolute: string | undefined,
  document: Document,
): Grant[] {
  const grants: Grant[] = [];
  for (const layer of layers) {
    for (const exception of !lock || lock.grantors?.has(layer) ? layer.exceptions : []) {
      const { value, where } = exception.rule;
      const isNamed = matchesName(value, rule.id) || (undecided !== undefined && matchesName(value, undecided));
      if (isNamed && covers(exception, absolute, document))
        grants.push({ reason: exception.reason, until: exception.until, where });
    }
  }
  return grants;
}

/** A finding that is back says why. */
export function afterExpiry(finding: RawFinding, { until, reason }: Grant): RawFinding {
  const lapse = `Its exception ended on ${until}${reason ? ` (${reason.replace(/\.$/, "")})` : ""}.`;
  return { ...finding, message: `${finding.message} ${lapse}` };
}

/** The note for an exception in its last days. */
export function endNotice(until: string | undefined): { message: string; help: string } | undefined {
  const left = until === undefined ? 0 : daysLeft(until);
  if (left <= 0 || left > DAYS_OF_NOTICE) return undefined;
  return {
    message: `This exception ends on ${until}, ${left === 1 ? "today" : `in ${plural(left - 1, "day")}`}.`,
    help: "Fix what it accepts, or move the date.",
  };
}

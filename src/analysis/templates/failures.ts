import type { Template } from "../../jobspec/model/index.js";
import type { NomadVersion } from "../../jobspec/version.js";
import { LimitError } from "../../support/limits.js";
import { memoise } from "../../support/memo.js";
import { runConsulTemplate, type Failure, type GoTemplate, type World } from "../../template/index.js";
import type { PlacedValue, TemplateCall } from "./model.js";
import { optionsFor, runnableTemplate, templateTrace } from "./parsed.js";
import { ANY_WORLD } from "./trace.js";

export interface TemplateFailure extends Failure {
  /** It happens in the client's first run of the template, in which nothing has been fetched yet. */
  readonly isEarly: boolean;
  readonly call: TemplateCall | undefined;
}

const NONE: readonly TemplateFailure[] = [];

/** A failure that the template asks for under some condition is no mistake. */
const isMistake = ({ cause, isCertain }: Failure): boolean => cause !== "raised" || isCertain;

function runEarly(template: Template, parsed: GoTemplate, version: NomadVersion): readonly Failure[] {
  const world: World = { env: ANY_WORLD.env, version, fetch: ({ meanwhile }) => meanwhile };
  try {
    return runConsulTemplate(parsed, world, optionsFor(template)).failures;
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(error.message, undefined, template) : error;
  }
}

/** The places at which a client fails the template, if it gets there. `runnableTemplate` says whether that is sure. */
export const templateFailures = memoise((template: Template, version: NomadVersion): readonly TemplateFailure[] => {
  const parsed = runnableTemplate(template);
  const trace = templateTrace(template);
  if (!trace) return NONE;
  // An unknown part of the text may define what is missing.
  const isWhole = typeof template.EmbeddedTmpl === "string";
  const counts = (failure: Failure): boolean => isMistake(failure) && (isWhole || failure.cause !== "undefined");
  let failures = trace.failures.filter(counts);
  const runsEarly = parsed !== undefined && failures.length === 0 && trace.calls.some(({ source }) => source);
  if (runsEarly) {
    // A condition may be what guards against an empty answer, as `gt (len $all) $index` does.
    failures = runEarly(template, parsed, version).filter(
      (each) => counts(each) && (each.isCertain || each.cause === "query"),
    );
  }
  if (failures.length === 0) return NONE;
  const calls = new Map(
    trace.calls.flatMap((call) => [call, ...call.args].map(({ start }) => [`${call.name} ${start}`, call])),
  );
  return failures.map((failure) => ({
    ...failure,
    isEarly: runsEarly && failure.cause !== "query",
    call: calls.get(`${failure.callee} ${failure.start}`),
  }));
});

/** The item of a Nomad variable that a call refuses for not being a string. */
export function refusedItem({ cause, call, start }: TemplateFailure): PlacedValue | undefined {
  if (cause !== "type" || !call) return undefined;
  const items = call.args.filter(({ value }) => value.type?.name === "dependency.NomadVarItem");
  return start === call.start || items.some((item) => item.start === start) ? items[0] : undefined;
}

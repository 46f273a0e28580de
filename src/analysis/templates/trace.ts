import { GAP } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { isNil, originsOf, runConsulTemplate, STRING, typeOf, Unknown } from "../../template/index.js";
import type { Call, GoTemplate, Options, Output as Evaluated, Value, World } from "../../template/index.js";
import { dataSourceOf, forgets, isEncodedBy } from "./functions.js";
import type { DataPath, Output, PlacedValue, Print, TemplateCall, TemplateTrace, TemplateValue } from "./model.js";

/** Nothing is known of it but types. It takes every query that some version of Nomad does. */
export const ANY_WORLD: World = {
  version: { atLeast: () => false },
  env: (_, call) => call.unknown(STRING),
  fetch: ({ type }, call) => Unknown.of(call, type),
};

const NO_DATA: readonly DataPath[] = [];

function textOf(value: Value): string {
  if (value instanceof Unknown) return value.text;
  return typeof value === "object" || value === undefined ? GAP : String(value);
}

/** Puts what the evaluator did in the terms of the rules. What a loop does again is listed once. */
class Tracer {
  readonly calls: TemplateCall[] = [];
  readonly prints: Print[] = [];
  private readonly traced = new Map<Call, TemplateCall>();
  private readonly callsAt = new Map<number, Map<string, TemplateCall>>();

  constructor(private readonly budget: Budget) {}

  call(call: Call): TemplateCall {
    let traced = this.traced.get(call);
    if (traced) return traced;
    const { name, start, end, isConditional } = call;
    const source = dataSourceOf(name);
    const args = call.args.map((argument) => this.placed(argument, argument.value));
    const variants = this.callsAt.get(start) ?? new Map<string, TemplateCall>();
    this.budget.spend(16);
    const key = args.map(({ value }) => value.text).join("\n");
    traced = variants.get(key);
    if (!traced) this.calls.push((traced = { name, start, end, args, source, isConditional }));
    this.callsAt.set(start, variants.set(key, traced));
    if (source) this.traced.set(call, traced);
    return traced;
  }

  placed({ start, end }: Span, value: Value): PlacedValue {
    return { start, end, value: this.describe(value, textOf(value)) };
  }

  output(evaluated: readonly Evaluated[]): Output[] {
    const output: Output[] = [];
    for (const each of evaluated) {
      if (each.kind === "text") output.push(each);
      else if (each.kind === "choice")
        output.push({ kind: "choice", alternatives: each.alternatives.map((one) => this.output(one)) });
      else if (each.text !== "") {
        const print: Print = {
          kind: "print",
          start: each.start,
          end: each.end,
          value: this.describe(each.value, each.text),
        };
        this.prints.push(print);
        output.push(print);
      }
    }
    return output;
  }

  private describe(value: Value, text: string): TemplateValue {
    const type = isNil(value) ? undefined : typeOf(value);
    const all =
      value instanceof Unknown ? value.from : typeof value === "object" ? originsOf([value], this.budget) : [];
    if (all.length === 0) return { text, type, data: undefined, from: NO_DATA, isEncoded: false };
    const origins = all.filter(({ through }) => !(through as Call[]).some(forgets));
    const from = origins.map(({ source, fields }) => ({ call: this.call(source as Call), fields }));
    const isEncoded = origins.every(({ through }) => isEncodedBy(through as Call[]));
    return { text, type, data: value instanceof Unknown && value.isExact ? from[0] : undefined, from, isEncoded };
  }
}

/** Runs a template through every branch, with all that it fetches unknown. */
export function traceTemplate(parsed: GoTemplate, options: Pick<Options, "budget" | "missingKey">): TemplateTrace {
  const tracer = new Tracer(options.budget);
  const selections: PlacedValue[] = [];
  const misses: Span[] = [];
  const { output, failures } = runConsulTemplate(parsed, ANY_WORLD, {
    ...options,
    watch: {
      call: (call) => tracer.call(call),
      select: (value, place) => value.isExact && selections.push(tracer.placed(place, value)),
      miss: (place) => misses.push(place),
    },
  });
  return { calls: tracer.calls, selections, prints: tracer.prints, output: tracer.output(output), misses, failures };
}

import { GAP } from "../../hcl/values/unknown.js";
import { quote } from "../../support/words.js";
import type { Failure } from "../evaluator/failure.js";
import type { Piece } from "../evaluator/output.js";
import type { Options } from "../evaluator/run.js";
import type { Call } from "../functions/definition.js";
import type { GoTemplate } from "../syntax/parse.js";
import { isNumeric } from "../values/types.js";
import { ANY_FIELD, Unknown } from "../values/value.js";
import { runConsulTemplate } from "./index.js";
import { answerFrom, SAMPLE_ADDRESS, SAMPLE_NUMBER, type SampleData } from "./samples.js";
import type { World } from "./world.js";

export interface Setting extends Pick<Options, "budget" | "missingKey">, Pick<World, "version" | "env"> {
  readonly data: SampleData;
  readonly namespace: string;
  /** Whether the client refuses to run a function. */
  readonly denies: (name: string) => boolean;
}

export interface Rendering {
  /** They hold no gaps. */
  readonly pieces: readonly Piece[];
  /** What a sample stands in for. */
  readonly sampled: readonly string[];
  readonly failure: (Pick<Failure, "start" | "end" | "message" | "help"> & { readonly isEarly: boolean }) | undefined;
}

/** Text that nobody takes for the real value, in the shape that the template expects. */
function sampleFor(piece: Piece): string {
  if (piece.kind === "text" || !(piece.value instanceof Unknown)) return "sample";
  const { type, from, text } = piece.value;
  if (isNumeric(type)) return String(SAMPLE_NUMBER);
  if (type.kind === "bool") return "true";
  const [origin] = from;
  const path = (origin?.source as Call | undefined)?.args[0]?.value;
  const name =
    origin?.fields.findLast((field) => field !== ANY_FIELD && field !== "Value") ??
    (typeof path === "string" ? path.split("/").at(-1) : "");
  const word = name?.endsWith("Address") ? SAMPLE_ADDRESS : `sample${name ? `-${name.replace(/\W+/g, "-")}` : ""}`;
  return text === GAP && origin?.through.some((call) => /to\w*json/i.test(call.name)) ? `"${word}"` : word;
}

/**
 * Renders as a client does: again and again, each time with the answers to what the run before asked for, until nothing
 * is missing. A failure in any run is final.
 */
export function renderConsulTemplate(parsed: GoTemplate, setting: Setting): Rendering {
  const { data, namespace, version, env, budget, missingKey = "zero" } = setting;
  const arrived = new Set<string>();
  for (;;) {
    const asked: string[] = [];
    const sampled = new Set<string>();
    let denied: Call | undefined;
    const fetch: World["fetch"] = (query, call) => {
      const key = `${call.name} ${quote(query.text.split("\n")[0] ?? "")}`;
      budget.spend(50);
      if (!arrived.has(call.name + query.text) && asked.push(call.name + query.text)) return query.meanwhile;
      const answer = answerFrom(data, query, call, namespace);
      if (answer === undefined) sampled.add(query.text ? key.replaceAll(GAP, "…") : call.name);
      return answer ?? Unknown.of(call, query.type);
    };
    const watch = { call: (call: Call) => (denied ??= setting.denies(call.name) ? call : undefined) };
    const assume = { items: 1, truth: () => true };
    const { output, failures } = runConsulTemplate(
      parsed,
      { version, env, fetch },
      { budget, missingKey, assume, watch },
    );
    const failure = denied
      ? { start: denied.start, end: denied.end, message: `Clients do not allow \`${denied.name}\`.`, help: undefined }
      : failures[0];
    if (failure) return { pieces: [], sampled: [], failure: { ...failure, isEarly: !denied && asked.length > 0 } };
    for (const key of asked) arrived.add(key);
    if (asked.length > 0) continue;
    const pieces = (output as readonly Piece[]).map((piece) => {
      if (!piece.text.includes(GAP)) return piece;
      const isFetched = piece.kind === "print" && piece.value instanceof Unknown && piece.value.from.length > 0;
      if (!isFetched) sampled.add("what only the client knows, such as the time, or a variable without a value");
      return { ...piece, text: piece.text.replaceAll(GAP, sampleFor(piece)) };
    });
    return { pieces, sampled: [...sampled], failure: undefined };
  }
}

import type { Document } from "../../jobspec/document.js";
import { encodeText } from "../../support/encoding.js";
import { RunError } from "../../support/run-error.js";
import type { Span } from "../../support/source-file.js";
import { inputOf, type Input } from "../../sources/input.js";
import type { Examined } from "../../engine/linter.js";
import type { Observed } from "../merge.js";
import { applyEdits, collide, type Edit } from "./edit.js";
import { editsOf } from "./edits-of.js";
import { Layout } from "./layout.js";

/** Fixes in one block wait for each other, a round each. Only rules that undo each other's work need this many. */
const MOST_ROUNDS = 100;

export interface FixSetup {
  /** Checks a text with every rule that has a say in whether a fix does harm. */
  readonly examine: (input: Input) => Promise<Examined>;
  readonly wants: (observed: Observed) => boolean;
}

export interface Fixed {
  /** The text with the fixes made, and what is still found in it. */
  readonly examined: Examined;
  readonly count: number;
}

interface Candidate {
  readonly observed: Observed;
  readonly edits: readonly Edit[];
  /** The text that the edits rest on. */
  readonly reach: Span;
}

/** Makes every wanted fix that cures its finding and causes no other, until none is left. Nothing is written. */
export async function fixText(original: Examined, setup: FixSetup): Promise<Fixed> {
  let examined = original;
  let count = 0;
  for (let rounds = 0; rounds < MOST_ROUNDS; rounds++) {
    const round = new Round(examined, setup);
    await round.attempt(candidatesOf(examined, setup));
    if (round.accepted.length === 0) return { examined, count };
    examined = round.result;
    count += round.accepted.length;
  }
  throw new RunError(`The fixes for ${original.input.file.path} never come to an end, so none was made.`);
}

function candidatesOf({ documents, observations }: Examined, { wants }: FixSetup): Candidate[] {
  const { file, tree, syntax = "hcl" } = documents[0] as Document;
  const layout = new Layout(file.text, tree?.comments ?? []);
  return observations.flatMap((observed) => {
    const { change } = observed;
    if (!change || !wants(observed)) return [];
    const reach = change.kind === "text" ? change.span : change.container;
    return [{ observed, edits: editsOf(change, layout, syntax), reach }];
  });
}

/** Fixes that are made together, on one text. */
class Round {
  accepted: readonly Candidate[] = [];
  result: Examined;

  constructor(
    private readonly before: Examined,
    private readonly setup: FixSetup,
  ) {
    this.result = before;
  }

  /** Tries all the candidates at once, and finds the harmful ones by halving. */
  async attempt(candidates: readonly Candidate[]): Promise<void> {
    const chosen = [...this.accepted];
    for (const candidate of candidates) {
      if (!chosen.some(({ reach }) => collide(reach, candidate.reach))) chosen.push(candidate);
    }
    if (chosen.length === this.accepted.length) return;
    const after = await this.outcomeOf(chosen);
    if (after && isImprovement(this.before, after, chosen)) {
      this.accepted = chosen;
      this.result = after;
    } else if (candidates.length > 1) {
      await this.attempt(candidates.slice(0, candidates.length >> 1));
      await this.attempt(candidates.slice(candidates.length >> 1));
    }
  }

  private async outcomeOf(chosen: readonly Candidate[]): Promise<Examined | undefined> {
    const { input } = this.before;
    const text = applyEdits(
      input.file.text,
      chosen.flatMap(({ edits }) => edits),
    );
    const edited = inputOf(encodeText(text, input.encoding), input.file.path, input.absolute);
    // The file's encoding may lack a character of the fix.
    if (edited.file.text !== text) return undefined;
    try {
      return await this.setup.examine({ ...input, ...edited });
    } catch (error) {
      if (error instanceof RunError) return undefined;
      throw error;
    }
  }
}

function isImprovement(before: Examined, after: Examined, made: readonly Candidate[]): boolean {
  const isReadAsWell = before.documents.every(({ status, problems }, index) => {
    const document = after.documents[index];
    return document?.source !== undefined && document.status === status && document.problems.length <= problems.length;
  });
  if (!isReadAsWell || after.failures.length > before.failures.length) return false;
  const allowed = tally(before.observations);
  const cured = tally(made.map(({ observed }) => observed));
  const found = tally(
    after.observations.filter((each) => each.finding.setting.level !== "note" || cured.has(kindOf(each))),
  );
  return [...found].every(([kind, count]) => count <= (allowed.get(kind) ?? 0) - (cured.get(kind) ?? 0));
}

/** A fix may reword or move the other findings of its block, so they are told apart by rule and block alone. */
const kindOf = ({ finding }: Observed): string => `${finding.setting.rule.id} ${finding.subject}`;

function tally(observations: readonly Observed[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const each of observations) counts.set(kindOf(each), (counts.get(kindOf(each)) ?? 0) + each.environments.size);
  return counts;
}

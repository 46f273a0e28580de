import { applyEdits, collide } from "../../hcl/edit/edit.js";
import type { Document } from "../../jobspec/document.js";
import { RunError } from "../../support/run-error.js";
import { countLeading } from "../../support/search.js";
import type { Finding, Outcome, Repair } from "../finding.js";

/** Fixes in one block wait for each other, a round each. Only rules that undo each other's work need this many. */
const MOST_ROUNDS = 100;

/** A text, and what is found in it. */
export interface Draft {
  readonly text: string;
  readonly outcome: Outcome;
  readonly documents: readonly Document[];
}

export interface FixSetup<Linted extends Draft> {
  /** Lints a text with every rule that has a say in whether a fix does harm. Undefined if the file cannot hold it. */
  readonly lint: (text: string) => Promise<Linted | undefined>;
  readonly wants: (finding: Finding) => boolean;
}

type Repairable = Finding & { readonly repair: Repair };

/** Makes every wanted fix that cures its finding and causes no other, until none is left. Nothing is written. */
export async function fixText<Linted extends Draft>(
  original: Linted,
  setup: FixSetup<Linted>,
): Promise<{ fixed: Linted; count: number }> {
  let fixed = original;
  let count = 0;
  for (let rounds = 0; rounds < MOST_ROUNDS; rounds++) {
    const round = new Round(fixed, setup);
    await round.attempt(
      fixed.outcome.findings.filter((each): each is Repairable => !!each.repair && setup.wants(each)),
    );
    if (round.accepted.length === 0) return { fixed, count };
    fixed = round.result;
    count += round.accepted.length;
  }
  throw new RunError(`The fixes for ${original.outcome.file.path} never come to an end, so none was made.`);
}

/** Fixes that are made together, on one text. */
class Round<Linted extends Draft> {
  /** In the order of their reaches, which do not meet. */
  accepted: readonly Repairable[] = [];
  result: Linted;

  constructor(
    private readonly before: Linted,
    private readonly setup: FixSetup<Linted>,
  ) {
    this.result = before;
  }

  /** Tries all the candidates at once, and finds the harmful ones by halving. */
  async attempt(candidates: readonly Repairable[]): Promise<void> {
    const chosen = [...this.accepted];
    for (const candidate of candidates) {
      const { reach } = candidate.repair;
      const index = countLeading(chosen, ({ repair }) => repair.reach.end < reach.start);
      const next = chosen[index];
      if (!next || !collide(next.repair.reach, reach)) chosen.splice(index, 0, candidate);
    }
    if (chosen.length === this.accepted.length) return;
    const text = applyEdits(
      this.before.text,
      chosen.flatMap(({ repair }) => repair.edits),
    );
    const after = await this.setup.lint(text).catch((error: unknown) => {
      if (!(error instanceof RunError)) throw error;
    });
    if (after && isImprovement(this.before, after, chosen)) {
      this.accepted = chosen;
      this.result = after;
    } else if (candidates.length > 1) {
      await this.attempt(candidates.slice(0, candidates.length >> 1));
      await this.attempt(candidates.slice(candidates.length >> 1));
    }
  }
}

function isImprovement(before: Draft, after: Draft, made: readonly Finding[]): boolean {
  const isReadAsWell = before.documents.every(({ status, problems }, index) => {
    const document = after.documents[index];
    return document?.source !== undefined && document.status === status && document.problems.length <= problems.length;
  });
  if (!isReadAsWell || after.outcome.failures.length > before.outcome.failures.length) return false;
  const everywhere = before.documents.length;
  const allowed = tally(before.outcome.findings, everywhere);
  const cured = tally(made, everywhere);
  const found = tally(
    after.outcome.findings.filter((each) => each.level !== "note" || cured.has(kindOf(each))),
    everywhere,
  );
  return [...found].every(([kind, count]) => count <= (allowed.get(kind) ?? 0) - (cured.get(kind) ?? 0));
}

/** A fix may reword or move the other findings of its block, so they are told apart by rule and block alone. */
const kindOf = ({ rule, subject }: Finding): string => `${rule} ${subject}`;

/** A finding counts once for each environment in which it arises. */
function tally(findings: readonly Finding[], everywhere: number): Map<string, number> {
  const counts = new Map<string, number>();
  for (const each of findings)
    counts.set(kindOf(each), (counts.get(kindOf(each)) ?? 0) + (each.environments?.length ?? everywhere));
  return counts;
}

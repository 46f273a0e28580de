// `unique: true`: no two matches in the project are equal.
import type { Details, RuleContext, RuleDefinition, SummariesContext } from "../../engine/rule.js";
import { concealer } from "../../findings/conceal.js";
import type { Path } from "../../jobspec/source/source-map.js";
import { groupBy } from "../../support/lists.js";
import { compareText, plural } from "../../support/words.js";
import { judge } from "../assert/judge.js";
import { both, type Node } from "../node.js";
import { select } from "../select/select.js";
import { wordsFor, type Policy } from "./check.js";
import { shownValue, type Conceal } from "./shown-value.js";
import { modelView } from "./view.js";

const MOST_RELATED = 3;

interface Match extends Pick<Details, "message" | "help"> {
  readonly key: string;
  readonly path: Path;
}

export function uniqueness(policy: Policy): Pick<RuleDefinition<unknown>, "reliesOn" | "summarise" | "checkSummaries"> {
  // The secrets of the job itself are masked when a finding is presented.
  const conceal = concealer();
  return {
    reliesOn: "project",
    summarise: (context) => matchesOf(policy, context, conceal),
    checkSummaries: (context) => compare(context as SummariesContext<Match[]>),
  };
}

function matchesOf(policy: Policy, context: RuleContext, conceal: Conceal): Match[] | undefined {
  const view = modelView(context, policy.interpolates);
  const applies = policy.when ? judge(policy.when, view.root).truth : true;
  if (applies === false) return undefined;
  const matches = new Map<string, Match>();
  for (const { node, certainty } of policy.routes.flatMap((route) => select(route, view.root))) {
    const counts = both(both(applies, certainty), node.innerDoubt ?? true);
    if (typeof counts === "object") view.unverified(counts.node, counts.unknown);
    if (counts !== true) continue;
    const { path } = node;
    const fault = `${shownValue(node, conceal, true) ?? "This value"} must be unique in the project.`;
    matches.set(JSON.stringify(path), { key: keyOf(node), path, ...wordsFor(policy, node, fault, view, conceal) });
  }
  return matches.size > 0 ? [...matches.values()] : undefined;
}

function keyOf(node: Node): string {
  const { value } = node;
  if (typeof value !== "object" || value === null) return JSON.stringify(String(value));
  const children = node.children().map((child) => `${JSON.stringify(child.key)}:${keyOf(child)}`);
  return `{${children.sort(compareText).join()}}`;
}

/** Each of the equal matches is reported, so that a run on any one of their files fails. */
function compare({ jobs, report }: SummariesContext<Match[]>): void {
  const all = jobs.flatMap((job) => job.summary.map((match) => ({ job, match })));
  for (const equal of groupBy(all, ({ match }) => match.key).values()) {
    for (const own of equal.length > 1 ? equal : []) {
      const { path, message, help } = own.match;
      const others = equal.slice(0, MOST_RELATED + 1).filter((each) => each !== own);
      report(own.job, path, {
        message,
        help,
        label: `also in ${plural(equal.length - 1, "other place")}`,
        related: others
          .slice(0, MOST_RELATED)
          .map(({ job, match }) => ({ job, path: match.path, label: "the same value" })),
      });
    }
  }
}

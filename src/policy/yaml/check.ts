import { concealer } from "../../findings/conceal.js";
import type { Details, RuleContext } from "../../engine/rule.js";
import type { Document } from "../../jobspec/document.js";
import type { Assertion } from "../assert/assertion.js";
import { judge, type Violation } from "../assert/judge.js";
import { defaultMessage, fieldName } from "../assert/wording.js";
import { both, type Doubt, type Node } from "../node.js";
import type { Step } from "../select/path.js";
import { select } from "../select/select.js";
import type { PolicyInput } from "../shape.js";
import { shownValue, type Conceal } from "./shown-value.js";
import { modelView, sourceView, type View } from "./view.js";

export const PLACEHOLDER = /\{\{\s*(\w*)\s*\}\}/g;
export const PLACEHOLDER_NAMES = ["subject", "field", "value"] as const;

/** A YAML policy, checked and ready to run. */
export interface Policy {
  readonly input: PolicyInput;
  readonly when: Assertion | undefined;
  readonly routes: readonly (readonly Step[])[];
  readonly assertion: Assertion;
  /** False for a policy that speaks of placeholders itself, and so must see them. */
  readonly interpolates: boolean;
  /** Why the team has it. */
  readonly description: string | undefined;
  readonly message: string | undefined;
  readonly help: string | undefined;
}

export function checkPolicy(policy: Policy, context: RuleContext): void | Promise<void> {
  if (policy.input === "model") return apply(policy, modelView(context, policy.interpolates), context);
  return checkAsWritten(policy, context);
}

async function checkAsWritten(policy: Policy, context: RuleContext): Promise<void> {
  // `when` is about the evaluated job whatever the input, so that it can ask for a namespace or a type.
  if (policy.when && judge(policy.when, modelView(context, policy.interpolates).root).truth === false) return;
  const view = await sourceView(context);
  if (view) return apply(policy, view, context);
  context.unverifiedJob(
    "it reads the file as written, and this file has no such view",
    "Only plain HCL has one: not JSON, a template, or a body with a block and an attribute of one name.",
  );
}

function apply(policy: Policy, view: View, context: RuleContext): void {
  const model = modelView(context, policy.interpolates);
  const applies = policy.when ? judge(policy.when, model.root).truth : true;
  if (applies === false) return;
  const doubt = ({ node, unknown }: Doubt): void => model.unverified(node, unknown);
  for (const { node, certainty } of policy.routes.flatMap((route) => select(route, view.root))) {
    const verdict = judge(policy.assertion, node);
    if (verdict.truth === true) continue;
    const counts = both(applies, certainty);
    if (typeof counts === "object") doubt(counts);
    else if (verdict.truth !== false) verdict.doubts.forEach(doubt);
    else for (const violation of verdict.violations) report(policy, violation, view, concealerOf(context.document));
  }
}

const concealers = new WeakMap<Document, Conceal>();

/** Making one reads the whole job, and a job may break a policy thousands of times. */
function concealerOf(document: Document): Conceal {
  const conceal = concealers.get(document) ?? concealer(document);
  concealers.set(document, conceal);
  return conceal;
}

function report(policy: Policy, violation: Violation, view: View, conceal: Conceal): void {
  const { node } = violation;
  const fault = defaultMessage(violation, shownValue(node, conceal, true));
  view.report(node, { ...wordsFor(policy, node, fault, view, conceal), ...measureOf(violation) });
}

/** The policy's own words about a node. `fault` says what is wrong where it has no `message`. */
export function wordsFor(
  { description, message, help }: Policy,
  node: Node,
  fault: string,
  view: View,
  conceal: Conceal,
): Pick<Details, "message" | "help"> {
  const values: Record<string, () => string> = {
    subject: () => view.subject(node),
    field: () => fieldName(node),
    value: () => shownValue(node, conceal, false) ?? (node.value === undefined ? "not set" : "(not shown)"),
  };
  const fill = (text: string): string => text.trim().replace(PLACEHOLDER, (_, name: string) => values[name]?.() ?? "");
  const reason = description
    ?.trim()
    .replace(/\s+/g, " ")
    .replace(/[^.!?]$/, "$&.");
  return {
    message: message ? fill(message) : reason ? `${reason} ${fault}` : fault,
    help: [message && reason, help && fill(help)].filter(Boolean).join(" ") || undefined,
  };
}

/** What a baseline keeps of a violation, so that it accepts no other and no worse one. */
function measureOf({ node, expected }: Violation): Pick<Details, "demand" | "amount"> {
  if (expected.kind !== "constraint") return { demand: expected.kind };
  const { keyword } = expected.constraint;
  const value = node.readAs("number");
  const size = keyword.endsWith("imum")
    ? Number(value)
    : typeof value === "string"
      ? value.length
      : node.children().length;
  const sign = /^(?:exclusive)?max/i.test(keyword) ? 1 : /^(?:exclusive)?min/i.test(keyword) ? -1 : undefined;
  return { demand: keyword, amount: sign && sign * size };
}

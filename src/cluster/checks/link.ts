// The one module of the cluster checks that every run loads, so it imports nothing but types.
import type { RuleContext } from "../../engine/rule.js";
import type { RunState } from "../../engine/run-state.js";

/** The name of a rule under `cluster/`. */
export type Topic = "missing" | "missing-variable" | "refused" | "unplaceable" | "unchecked";

interface Link {
  /** Set by `--cluster`. */
  report?: (topic: Topic, context: RuleContext) => Promise<void>;
}

const newLink = (): Link => ({});

export function clusterLink(run: RunState): Link {
  return run.once(newLink, newLink);
}

/** The check of a `cluster/*` rule, which does nothing unless the run is connected. */
export function askCluster(topic: Topic): (context: RuleContext) => Promise<void> | undefined {
  return (context) => clusterLink(context.run).report?.(topic, context);
}

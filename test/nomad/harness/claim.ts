import type { AgentOptions } from "./agent.js";
import type { Nomad } from "./nomad.js";
import type { Example } from "./specs.js";

interface Side {
  /** The rule's own example, unless given. */
  job?: Example;
  /** What `observe` returns for it: a value, a pattern for a string, or one of `expect`'s asymmetric matchers. */
  sees: unknown;
}

/** Something that a rule says will happen, and how to see it happen. */
export interface Claim {
  rule: string;
  /** What happens to the bad job. */
  that: string;
  /** The rule must report this job. */
  bad: Side;
  /** The rule must be silent on this job. */
  good: Side;
  /** Does the same with each job, in a new namespace. By default it runs the job and returns its `outcome()`. */
  observe?: (nomad: Nomad, job: string) => Promise<unknown>;
  /** A server and client, unless this says more. Each different set of options costs an agent. */
  agent?: Omit<AgentOptions, "version">;
  /** Only `NEWEST`, unless given. */
  versions?: string[];
  /** The rule's options. */
  options?: Record<string, unknown>;
  /** Files that the linter finds beside the job. */
  files?: Record<string, string>;
}

/** Every table in test/nomad/claims. */
export function allClaims() {
  return Object.values<Claim[]>(import.meta.glob("../claims/*.ts", { eager: true, import: "default" })).flat();
}

import type { ClusterTopic, Details, FieldPath, RuleContext } from "../../engine/rule.js";
import { ClusterError, isClusterError } from "../client/error.js";
import type { Inventory } from "./inventory.js";

export interface Remark {
  readonly topic: ClusterTopic;
  readonly report: (context: RuleContext) => void;
}

/** What the cluster has had to say about one job. */
export class Inquiry {
  readonly remarks: Remark[] = [];
  /** The first request that failed, as opposed to being declined. */
  failure: ClusterError | undefined;

  constructor(
    readonly context: RuleContext,
    readonly inventory: Inventory,
    /** Where the job would be registered, if that is known. */
    readonly namespace: string | undefined,
  ) {}

  remark<Block extends object>(
    topic: ClusterTopic,
    block: Block,
    path: FieldPath<Block> | undefined,
    details: Details,
  ): void {
    this.remarks.push({
      topic,
      report: ({ report }) => (path === undefined ? report(block, details) : report(block, path, details)),
    });
  }

  has(topic: ClusterTopic): boolean {
    return this.remarks.some((remark) => remark.topic === topic);
  }

  /** Runs one check. If the token or the server's age rules it out, a note says so. `what` starts it, as "The namespace was" does. */
  async attempt(what: string, check: () => Promise<void>): Promise<void> {
    try {
      await check();
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      if (isClusterError(error, "forbidden", "unsupported"))
        this.remark("unchecked", this.context.job, undefined, { message: `${what} not checked. ${error.message}` });
      else this.failure ??= error;
    }
  }
}

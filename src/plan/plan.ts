// What `plan --format json` prints. docs/plan.md describes each field.

/** What happens to a group's running allocations. */
export type Effect = "replace" | "in-place" | "none" | "create" | "stop" | "unknown";

/** A value with HCL's names and spellings, and its secrets masked. Null stands for none. */
export type Shown = string | number | boolean | null | readonly Shown[] | { readonly [name: string]: Shown };

export interface FieldChange {
  /** The block that holds it, from the group down, or from the job for the job's own. Empty for the group itself. */
  readonly subject: string;
  readonly name: string;
  readonly before: Shown;
  readonly after: Shown;
  /** What this change would do by itself. */
  readonly effect: "replace" | "in-place" | "unknown";
  /** For text of several lines: the lines of a unified diff. */
  readonly diff?: readonly string[] | undefined;
}

/** What all the allocations of a group reserve, on each node for a system job. Null stands for unknown. */
export type Size = Readonly<Record<"count" | "cpu" | "cores" | "memoryMB", number | null>>;

export interface GroupPlan {
  readonly name: string;
  readonly effect: Effect;
  readonly fields: readonly FieldChange[];
  readonly before: Size;
  readonly after: Size;
}

export interface Warning {
  readonly kind: "keeps-running" | "all-at-once" | "sticky-disk" | "placement" | "refused" | "next-launch";
  readonly group?: string;
  readonly message: string;
}

export interface JobPlan {
  readonly id: string;
  readonly namespace: string;
  readonly file: string;
  readonly environment: string | undefined;
  readonly change: "added" | "removed" | "changed";
  /** Why the two versions cannot be compared. */
  readonly unknown?: string | undefined;
  readonly groups: readonly GroupPlan[];
  readonly warnings: readonly Warning[];
}

export interface Plan {
  readonly version: 1;
  /** The commit that the working tree was compared with. */
  readonly base: string;
  readonly jobs: readonly JobPlan[];
}

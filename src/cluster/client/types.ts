// The parts of Nomad's answers that we use, under the API's own names. Go writes an empty list or map as `null`.

/** Names a job in a cluster. */
export interface JobKey {
  readonly ID: string;
  readonly Namespace: string;
}

export interface JobSummary extends JobKey {
  /** Set for the children of periodic and parameterized jobs, else empty. */
  readonly ParentID: string;
  readonly Type: string;
  readonly Status: string;
  readonly Stop: boolean;
}

/** A job in the API's JSON. */
export interface ApiJob extends JobKey {
  readonly Region?: string;
  readonly [field: string]: unknown;
}

/** A job as the server stores it, with everything that the server injected. */
export interface RegisteredJob extends ApiJob {
  readonly Version: number;
}

/** What was given to `nomad job run`. */
export interface Submission {
  readonly Source: string;
  /** `hcl2`, `hcl1` or `json`. */
  readonly Format: string;
  /** The `-var` flags. */
  readonly VariableFlags: Readonly<Record<string, string>> | null;
  /** The text of the var files, joined. */
  readonly Variables: string;
}

export interface AllowedNames {
  readonly Default: string;
  readonly Allowed: readonly string[] | null;
  readonly Denied: readonly string[] | null;
}

export interface Namespace {
  readonly Name: string;
  readonly Description: string;
  readonly Quota: string;
  readonly Meta?: Readonly<Record<string, string>> | null;
  readonly Capabilities?: {
    readonly EnabledTaskDrivers: readonly string[] | null;
    readonly DisabledTaskDrivers: readonly string[] | null;
    readonly EnabledNetworkModes?: readonly string[] | null;
    readonly DisabledNetworkModes?: readonly string[] | null;
  } | null;
  readonly NodePoolConfiguration?: AllowedNames | null;
  readonly VaultConfiguration?: AllowedNames | null;
  readonly ConsulConfiguration?: AllowedNames | null;
}

export interface NodePool {
  readonly Name: string;
}

export interface ClientNode {
  readonly ID: string;
  readonly Name: string;
  readonly Datacenter: string;
  readonly NodePool?: string;
  readonly Status: string;
  /** By name: the static volumes of the node's configuration, and the dynamic ones that are ready on it. */
  readonly HostVolumes?: Readonly<Record<string, { readonly ReadOnly: boolean }>> | null;
}

/** A job's `source` refers to the `Name`. */
export interface DynamicHostVolume {
  readonly ID: string;
  readonly Name: string;
  readonly Namespace: string;
  readonly NodeID: string;
  readonly State: string;
}

/** A job's `source` refers to the `ID`. */
export interface CsiVolume {
  readonly ID: string;
  readonly Name: string;
  readonly Namespace: string;
  readonly PluginID: string;
  readonly Schedulable: boolean;
}

export type SearchContext = "jobs" | "namespaces" | "node_pools" | "volumes" | "host_volumes" | "vars";

export interface Validation {
  readonly ValidationErrors: readonly string[] | null;
  /** All the errors as one text, or empty. */
  readonly Error: string;
  readonly Warnings: string;
}

type Counts = Readonly<Record<string, number>> | null;

/** Why the scheduler found no node for a group. */
export interface PlacementFailure {
  readonly NodesEvaluated: number;
  readonly NodesFiltered: number;
  readonly NodesExhausted: number;
  readonly NodesInPool?: number;
  /** By datacenter. */
  readonly NodesAvailable: Counts;
  readonly ClassFiltered: Counts;
  /** By the text of the constraint, or by a reason such as "missing drivers". */
  readonly ConstraintFiltered: Counts;
  readonly ClassExhausted: Counts;
  /** By resource, such as "memory". */
  readonly DimensionExhausted: Counts;
  readonly QuotaExhausted: readonly string[] | null;
  /** How many more allocations of the group failed in the same way. */
  readonly CoalescedFailures: number;
}

export interface Plan {
  /** By group name. */
  readonly FailedTGAllocs: Readonly<Record<string, PlacementFailure>> | null;
  readonly Warnings: string;
}

import type { Maybe } from "../../hcl/values/unknown.js";
import type { Problem } from "../../support/problem.js";
import type { Constraint, List, MountOptions, Nanoseconds, StringMap } from "../model/index.js";

export interface Capability {
  AccessMode?: Maybe<string>;
  AttachmentMode?: Maybe<string>;
}

/** A CSI volume or a dynamic host volume. Capacities stay text, such as `10GiB`. */
export interface VolumeSpec {
  Type?: Maybe<string>;
  ID?: Maybe<string>;
  Name?: Maybe<string>;
  Namespace?: Maybe<string>;
  PluginID?: Maybe<string>;
  CapacityMin?: Maybe<string>;
  CapacityMax?: Maybe<string>;
  Capabilities?: Capability[];
  Parameters?: Maybe<StringMap>;
  /** Only CSI volumes have these. */
  ExternalID?: Maybe<string>;
  SnapshotID?: Maybe<string>;
  CloneID?: Maybe<string>;
  AccessMode?: Maybe<string>;
  AttachmentMode?: Maybe<string>;
  MountOptions?: MountOptions;
  Context?: Maybe<StringMap>;
  /** Only host volumes have these. */
  Capacity?: Maybe<string>;
  Constraints?: Constraint[];
  HostPath?: Maybe<string>;
  NodeID?: Maybe<string>;
  NodePool?: Maybe<string>;
}

export interface NamespaceCapabilities {
  EnabledTaskDrivers?: List<string>;
  DisabledTaskDrivers?: List<string>;
  EnabledNetworkModes?: List<string>;
  DisabledNetworkModes?: List<string>;
}

/** The node pools, or the Vault or Consul clusters, that a namespace may use. */
export interface NamespaceAccess {
  Default?: Maybe<string>;
  Allowed?: List<string>;
  Denied?: List<string>;
}

export interface NamespaceSpec {
  Name?: Maybe<string>;
  Description?: Maybe<string>;
  Quota?: Maybe<string>;
  Meta?: Maybe<StringMap>;
  Capabilities?: NamespaceCapabilities;
  NodePoolConfiguration?: NamespaceAccess;
  VaultConfiguration?: NamespaceAccess;
  ConsulConfiguration?: NamespaceAccess;
  RequiredExtraClaims?: Maybe<StringMap>;
  OptionalExtraClaims?: Maybe<StringMap>;
}

export interface SchedulerConfiguration {
  SchedulerAlgorithm?: Maybe<string>;
  MemoryOversubscriptionEnabled?: Maybe<boolean>;
}

export interface NodePoolSpec {
  Name: Maybe<string>;
  Description?: Maybe<string>;
  Meta?: Maybe<StringMap>;
  NodeIdentityTTL?: Maybe<Nanoseconds | string>;
  SchedulerConfiguration?: SchedulerConfiguration;
}

export interface VariableSpec {
  Namespace?: Maybe<string>;
  Path?: Maybe<string>;
  Items?: Maybe<StringMap>;
  CreateIndex?: Maybe<number>;
  ModifyIndex?: Maybe<number>;
  CreateTime?: Maybe<number>;
  ModifyTime?: Maybe<number>;
}

export interface SpecModels {
  volume: VolumeSpec;
  namespace: NamespaceSpec;
  "node-pool": NodePoolSpec;
  variable: VariableSpec;
}

export type SpecKind = keyof SpecModels;

/** A specification other than a job, decoded. */
export type Spec = {
  [Kind in SpecKind]: {
    readonly kind: Kind;
    readonly model: SpecModels[Kind];
    /** What Nomad's command refuses while it decodes the file. The values concerned are unknown in the model. */
    readonly mistakes: readonly Problem[];
  };
}[SpecKind];

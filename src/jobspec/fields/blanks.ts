// The common blocks before anything is set. V8 gives objects one shape only if they get the same keys in the same order,
// and rules read a job much faster when every task, however it was written, has the shape of every other.
import type * as Model from "../model/index.js";

/** A key that is missing, or that the model does not have, is a type error. */
type Blank<Block> = Record<keyof Block, undefined>;

const _ = undefined;

// prettier-ignore
export const blankJob = (): Blank<Omit<Model.Job, keyof Model.JobState>> => ({
  ID: _, Name: _, Namespace: _, Region: _, Type: _, Priority: _, NodePool: _, Datacenters: _, Affinities: _,
  AllAtOnce: _, Constraints: _, ConsulToken: _, Meta: _, Migrate: _, Multiregion: _, ParameterizedJob: _, Periodic: _,
  Reschedule: _, Spreads: _, UI: _, Update: _, VaultToken: _, TaskGroups: _,
});

// prettier-ignore
export const blankGroup = (): Blank<Model.Group> => ({
  Name: _, Count: _, Affinities: _, Constraints: _, Consul: _, Disconnect: _, EphemeralDisk: _, MaxClientDisconnect: _,
  MaxRunDuration: _, Meta: _, Migrate: _, Networks: _, PreventRescheduleOnLost: _, ReschedulePolicy: _,
  RestartPolicy: _, Scaling: _, Services: _, ShutdownDelay: _, Spreads: _, StopAfterClientDisconnect: _, Update: _,
  Volumes: _, Tasks: _,
});

// prettier-ignore
export const blankTask = (): Blank<Model.Task> => ({
  Name: _, Driver: _, Config: _, Actions: _, Affinities: _, Artifacts: _, Constraints: _, Consul: _, CSIPluginConfig: _,
  DispatchPayload: _, Env: _, Identity: _, Identities: _, KillSignal: _, KillTimeout: _, Kind: _, Leader: _,
  Lifecycle: _, LogConfig: _, Meta: _, Resources: _, RestartPolicy: _, ScalingPolicies: _, Schedule: _, Secrets: _,
  Services: _, ShutdownDelay: _, Templates: _, User: _, Vault: _, VolumeMounts: _,
});

// prettier-ignore
export const blankTemplate = (): Blank<Model.Template> => ({
  DestPath: _, ChangeMode: _, ChangeScript: _, ChangeSignal: _, EmbeddedTmpl: _, Envvars: _, ErrMissingKey: _, Gid: _,
  LeftDelim: _, Once: _, Perms: _, RightDelim: _, SourcePath: _, Splay: _, Uid: _, VaultGrace: _, Wait: _,
});

// prettier-ignore
export const blankArtifact = (): Blank<Model.Artifact> => ({
  Chown: _, RelativeDest: _, GetterHeaders: _, GetterInsecure: _, GetterMode: _, GetterOptions: _, GetterSource: _,
});

// prettier-ignore
export const blankService = (): Blank<Model.Service> => ({
  Name: _, PortLabel: _, Provider: _, Address: _, AddressMode: _, CanaryMeta: _, CanaryTags: _, CheckRestart: _,
  Cluster: _, Connect: _, EnableTagOverride: _, Identity: _, Kind: _, Meta: _, OnUpdate: _, TaggedAddresses: _, Tags: _,
  TaskName: _, Weights: _, Checks: _,
});

// prettier-ignore
export const blankCheck = (): Blank<Model.Check> => ({
  Name: _, Type: _, AddressMode: _, Advertise: _, Args: _, Body: _, CheckRestart: _, Command: _, Expose: _,
  FailuresBeforeCritical: _, FailuresBeforeWarning: _, GRPCService: _, GRPCUseTLS: _, Header: _, InitialStatus: _,
  Interval: _, Method: _, Notes: _, OnUpdate: _, Path: _, PortLabel: _, Protocol: _, SuccessBeforePassing: _,
  TaskName: _, Timeout: _, TLSServerName: _, TLSSkipVerify: _,
});

// prettier-ignore
export const blankNetwork = (): Blank<Model.Network> => ({
  Mode: _, CIDR: _, CNI: _, Device: _, DNS: _, Hostname: _, IP: _, MBits: _, DynamicPorts: _, ReservedPorts: _,
});

export const blankPort = (): Blank<Model.Port> => ({ Label: _, HostNetwork: _, IgnoreCollision: _, Value: _, To: _ });

// prettier-ignore
export const blankResources = (): Blank<Model.Resources> => ({
  Cores: _, CPU: _, Devices: _, DiskMB: _, IOPS: _, MemoryMB: _, MemoryMaxMB: _, Networks: _, NUMA: _, SecretsMB: _,
});

export const blankLogs = (): Blank<Model.Logs> => ({ Disabled: _, Enabled: _, MaxFileSizeMB: _, MaxFiles: _ });

// prettier-ignore
export const blankUpdate = (): Blank<Model.Update> => ({
  AutoPromote: _, AutoRevert: _, Canary: _, HealthCheck: _, HealthyDeadline: _, MaxParallel: _, MinHealthyTime: _,
  ProgressDeadline: _, Stagger: _,
});

// prettier-ignore
export const blankMigrate = (): Blank<Model.Migrate> => ({
  HealthCheck: _, HealthyDeadline: _, MaxParallel: _, MinHealthyTime: _,
});

// prettier-ignore
export const blankReschedule = (): Blank<Model.Reschedule> => ({
  Attempts: _, Delay: _, DelayFunction: _, Interval: _, MaxDelay: _, Unlimited: _,
});

// prettier-ignore
export const blankRestart = (): Blank<Model.Restart> => ({
  Attempts: _, Delay: _, Interval: _, Mode: _, RenderTemplates: _,
});

export const blankEphemeralDisk = (): Blank<Model.EphemeralDisk> => ({ Migrate: _, SizeMB: _, Sticky: _ });

// prettier-ignore
export const blankVolume = (): Blank<Model.Volume> => ({
  Name: _, Type: _, AccessMode: _, AttachmentMode: _, MountOptions: _, PerAlloc: _, ReadOnly: _, Source: _, Sticky: _,
});

export const blankConstraint = (): Blank<Model.Constraint> => ({ LTarget: _, Operand: _, RTarget: _ });

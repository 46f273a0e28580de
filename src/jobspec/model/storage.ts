import type { Maybe } from "../../hcl/values/unknown.js";
import type { List, Nanoseconds } from "./values.js";

export interface EphemeralDisk {
  Migrate: Maybe<boolean>;
  SizeMB: Maybe<number>;
  Sticky: Maybe<boolean>;
}

export interface MountOptions {
  FSType?: Maybe<string>;
  MountFlags?: List<string>;
}

export interface Volume {
  Name: Maybe<string>;
  AccessMode?: Maybe<string>;
  AttachmentMode?: Maybe<string>;
  MountOptions?: MountOptions;
  PerAlloc?: Maybe<boolean>;
  ReadOnly?: Maybe<boolean>;
  Source?: Maybe<string>;
  Sticky?: Maybe<boolean>;
  Type?: Maybe<string>;
}

export interface VolumeMount {
  Destination?: Maybe<string>;
  PropagationMode?: Maybe<string>;
  ReadOnly?: Maybe<boolean>;
  SELinuxLabel?: Maybe<string>;
  Volume?: Maybe<string>;
}

export interface CsiPlugin {
  HealthTimeout: Maybe<Nanoseconds>;
  ID?: Maybe<string>;
  MountDir: Maybe<string>;
  StagePublishBaseDir: Maybe<string>;
  Type?: Maybe<string>;
}

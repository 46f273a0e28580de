import type { Maybe } from "../../hcl/values/unknown.js";
import type { Network } from "./network.js";
import type { Affinity, Constraint } from "./placement.js";
import type { List } from "./values.js";

export interface Device {
  Name: Maybe<string>;
  Affinities?: Affinity[];
  Constraints?: Constraint[];
  Count: Maybe<number>;
}

export interface Numa {
  Affinity: Maybe<string>;
  Devices?: List<string>;
}

export interface Resources {
  Cores: Maybe<number>;
  CPU: Maybe<number>;
  Devices?: Device[];
  DiskMB?: Maybe<number>;
  IOPS?: Maybe<number>;
  MemoryMB: Maybe<number>;
  MemoryMaxMB?: Maybe<number>;
  Networks?: Network[];
  NUMA?: Numa;
  SecretsMB?: Maybe<number>;
}

export interface Logs {
  Disabled: Maybe<boolean>;
  Enabled?: Maybe<boolean>;
  MaxFileSizeMB: Maybe<number>;
  MaxFiles: Maybe<number>;
}

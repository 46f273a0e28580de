import type { Maybe } from "../../hcl/values/unknown.js";
import type { List, StringMap } from "./values.js";

export interface Port {
  Label: Maybe<string>;
  HostNetwork?: Maybe<string>;
  IgnoreCollision?: Maybe<boolean>;
  Value?: Maybe<number>;
  To?: Maybe<number>;
}

export interface Dns {
  Options?: List<string>;
  Searches?: List<string>;
  Servers?: List<string>;
}

export interface Cni {
  Args?: Maybe<StringMap>;
}

export interface Network {
  CIDR?: Maybe<string>;
  CNI?: Cni;
  Device?: Maybe<string>;
  DNS?: Dns;
  Hostname?: Maybe<string>;
  IP?: Maybe<string>;
  MBits?: Maybe<number>;
  Mode?: Maybe<string>;
  DynamicPorts?: Port[];
  ReservedPorts?: Port[];
}

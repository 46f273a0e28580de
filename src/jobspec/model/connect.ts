import type { Maybe } from "../../hcl/values/unknown.js";
import type { Identity } from "./credentials.js";
import type { Gateway } from "./gateway.js";
import type { Logs, Resources } from "./resources.js";
import type { VolumeMount } from "./storage.js";
import type { DataMap, List, Nanoseconds, StringMap } from "./values.js";

export interface MeshGateway {
  Mode?: Maybe<string>;
}

export interface Upstream {
  Config?: Maybe<DataMap>;
  Datacenter?: Maybe<string>;
  DestinationName?: Maybe<string>;
  DestinationNamespace?: Maybe<string>;
  DestinationPartition?: Maybe<string>;
  DestinationPeer?: Maybe<string>;
  DestinationType?: Maybe<string>;
  LocalBindAddress?: Maybe<string>;
  LocalBindPort?: Maybe<number>;
  LocalBindSocketMode?: Maybe<string>;
  LocalBindSocketPath?: Maybe<string>;
  MeshGateway?: MeshGateway;
}

export interface ExposePath {
  ListenerPort?: Maybe<string>;
  LocalPathPort?: Maybe<number>;
  Path?: Maybe<string>;
  Protocol?: Maybe<string>;
}

export interface Expose {
  Paths?: ExposePath[];
}

export interface TransparentProxy {
  ExcludeInboundPorts?: List<string>;
  ExcludeOutboundCIDRs?: List<string>;
  ExcludeOutboundPorts?: List<number>;
  ExcludeUIDs?: List<string>;
  NoDNS?: Maybe<boolean>;
  OutboundPort?: Maybe<number>;
  UID?: Maybe<string>;
}

export interface SidecarProxy {
  Config?: Maybe<DataMap>;
  Expose?: Expose;
  LocalServiceAddress?: Maybe<string>;
  LocalServicePort?: Maybe<number>;
  TransparentProxy?: TransparentProxy;
  Upstreams?: Upstream[];
}

export interface SidecarService {
  DisableDefaultTCPCheck?: Maybe<boolean>;
  Meta?: Maybe<StringMap>;
  Port?: Maybe<string>;
  Proxy?: SidecarProxy;
  Tags?: List<string>;
}

export interface SidecarTask {
  Config?: Maybe<DataMap>;
  Driver?: Maybe<string>;
  Env?: Maybe<StringMap>;
  Identities?: Identity[];
  KillSignal?: Maybe<string>;
  KillTimeout: Maybe<Nanoseconds>;
  LogConfig: Logs;
  Meta?: Maybe<StringMap>;
  Name?: Maybe<string>;
  Resources: Resources;
  ShutdownDelay: Maybe<Nanoseconds>;
  User?: Maybe<string>;
  VolumeMounts?: VolumeMount[];
}

export interface Connect {
  Gateway?: Gateway;
  Native?: Maybe<boolean>;
  SidecarService?: SidecarService;
  SidecarTask?: SidecarTask;
}

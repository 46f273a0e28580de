import type { Maybe } from "../../hcl/values/unknown.js";
import type { DataMap, List, Nanoseconds, StringMap } from "./values.js";

export interface GatewaySds {
  CertResource?: Maybe<string>;
  ClusterName?: Maybe<string>;
}

export interface GatewayTls {
  CipherSuites?: List<string>;
  Enabled?: Maybe<boolean>;
  SDS?: GatewaySds;
  TLSMaxVersion?: Maybe<string>;
  TLSMinVersion?: Maybe<string>;
}

export interface HeaderModifiers {
  Add?: Maybe<StringMap>;
  Remove?: List<string>;
  Set?: Maybe<StringMap>;
}

export interface IngressService {
  Hosts?: List<string>;
  MaxConcurrentRequests?: Maybe<number>;
  MaxConnections?: Maybe<number>;
  MaxPendingRequests?: Maybe<number>;
  Name?: Maybe<string>;
  RequestHeaders?: HeaderModifiers;
  ResponseHeaders?: HeaderModifiers;
  TLS?: GatewayTls;
}

export interface IngressListener {
  Port?: Maybe<number>;
  Protocol: Maybe<string>;
  Services?: IngressService[];
}

export interface Ingress {
  Listeners?: IngressListener[];
  TLS?: GatewayTls;
}

export interface LinkedService {
  CAFile?: Maybe<string>;
  CertFile?: Maybe<string>;
  KeyFile?: Maybe<string>;
  Name?: Maybe<string>;
  SNI?: Maybe<string>;
}

export interface Terminating {
  Services?: LinkedService[];
}

export type Mesh = Record<string, never>;

export interface BindAddress {
  Name: Maybe<string>;
  Address?: Maybe<string>;
  Port?: Maybe<number>;
}

export interface GatewayProxy {
  Config?: Maybe<DataMap>;
  ConnectTimeout: Maybe<Nanoseconds>;
  EnvoyDNSDiscoveryType?: Maybe<string>;
  EnvoyGatewayBindAddresses?: Record<string, BindAddress>;
  EnvoyGatewayBindTaggedAddresses?: Maybe<boolean>;
  EnvoyGatewayNoDefaultBind?: Maybe<boolean>;
}

export interface Gateway {
  Ingress?: Ingress;
  Mesh?: Mesh;
  Proxy?: GatewayProxy;
  Terminating?: Terminating;
}

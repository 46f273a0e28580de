import type * as Model from "../model/gateway.js";
import { attribute, block, blocks, freeForm, keyedBlocks, schema } from "./schema.js";

export const GATEWAY_SDS = schema<Model.GatewaySds>(() => ({
  cert_resource: attribute("CertResource", "string"),
  cluster_name: attribute("ClusterName", "string"),
}));

export const GATEWAY_TLS = schema<Model.GatewayTls>(() => ({
  cipher_suites: attribute("CipherSuites", "list(string)"),
  enabled: attribute("Enabled", "bool"),
  sds: block("SDS", GATEWAY_SDS, { since: "1.7.7" }),
  tls_max_version: attribute("TLSMaxVersion", "string"),
  tls_min_version: attribute("TLSMinVersion", "string"),
}));

export const HEADER_MODIFIERS = schema<Model.HeaderModifiers>(() => ({
  add: freeForm("Add", "map(string)"),
  remove: attribute("Remove", "list(string)"),
  set: freeForm("Set", "map(string)"),
}));

export const INGRESS_SERVICE = schema<Model.IngressService>(() => ({
  hosts: attribute("Hosts", "list(string)"),
  max_concurrent_requests: attribute("MaxConcurrentRequests", "uint32?", { since: "1.7.7" }),
  max_connections: attribute("MaxConnections", "uint32?", { since: "1.7.7" }),
  max_pending_requests: attribute("MaxPendingRequests", "uint32?", { since: "1.7.7" }),
  name: attribute("Name", "string"),
  request_headers: block("RequestHeaders", HEADER_MODIFIERS, { since: "1.7.7" }),
  response_headers: block("ResponseHeaders", HEADER_MODIFIERS, { since: "1.7.7" }),
  tls: block("TLS", GATEWAY_TLS, { since: "1.7.7" }),
}));

export const INGRESS_LISTENER = schema<Model.IngressListener>(() => ({
  port: attribute("Port", "int"),
  protocol: attribute("Protocol", "string"),
  service: blocks("Services", INGRESS_SERVICE),
}));

export const INGRESS = schema<Model.Ingress>(() => ({
  listener: blocks("Listeners", INGRESS_LISTENER),
  tls: block("TLS", GATEWAY_TLS),
}));

export const LINKED_SERVICE = schema<Model.LinkedService>(() => ({
  ca_file: attribute("CAFile", "string"),
  cert_file: attribute("CertFile", "string"),
  key_file: attribute("KeyFile", "string"),
  name: attribute("Name", "string"),
  sni: attribute("SNI", "string"),
}));

export const TERMINATING = schema<Model.Terminating>(() => ({
  service: blocks("Services", LINKED_SERVICE),
}));

export const MESH = schema<Model.Mesh>(() => ({}));

export const BIND_ADDRESS = schema<Model.BindAddress>(
  () => ({
    address: attribute("Address", "string"),
    port: attribute("Port", "int"),
  }),
  { label: "Name" },
);

export const GATEWAY_PROXY = schema<Model.GatewayProxy>(() => ({
  config: freeForm("Config", "map(any)"),
  connect_timeout: attribute("ConnectTimeout", "duration"),
  envoy_dns_discovery_type: attribute("EnvoyDNSDiscoveryType", "string"),
  envoy_gateway_bind_addresses: keyedBlocks("EnvoyGatewayBindAddresses", BIND_ADDRESS),
  envoy_gateway_bind_tagged_addresses: attribute("EnvoyGatewayBindTaggedAddresses", "bool"),
  envoy_gateway_no_default_bind: attribute("EnvoyGatewayNoDefaultBind", "bool"),
}));

export const GATEWAY = schema<Model.Gateway>(() => ({
  ingress: block("Ingress", INGRESS),
  mesh: block("Mesh", MESH),
  proxy: block("Proxy", GATEWAY_PROXY),
  terminating: block("Terminating", TERMINATING),
}));

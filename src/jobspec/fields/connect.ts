import type * as Model from "../model/connect.js";
import { IDENTITY } from "./credentials.js";
import { GATEWAY } from "./gateway.js";
import { LOGS, RESOURCES } from "./resources.js";
import { VOLUME_MOUNT } from "./storage.js";
import { attribute, block, blocks, freeForm, schema } from "./schema.js";

export const MESH_GATEWAY = schema<Model.MeshGateway>(() => ({
  mode: attribute("Mode", "string"),
}));

export const UPSTREAM = schema<Model.Upstream>(
  () => ({
    config: freeForm("Config", "map(any)"),
    datacenter: attribute("Datacenter", "string"),
    destination_name: attribute("DestinationName", "string"),
    destination_namespace: attribute("DestinationNamespace", "string"),
    destination_partition: attribute("DestinationPartition", "string", { since: "1.7.7" }),
    destination_peer: attribute("DestinationPeer", "string", { since: "1.6.2" }),
    destination_type: attribute("DestinationType", "string", { since: "1.6.2" }),
    local_bind_address: attribute("LocalBindAddress", "string"),
    local_bind_port: attribute("LocalBindPort", "int"),
    local_bind_socket_mode: attribute("LocalBindSocketMode", "string", { since: "1.6.2" }),
    local_bind_socket_path: attribute("LocalBindSocketPath", "string", { since: "1.6.2" }),
    mesh_gateway: block("MeshGateway", MESH_GATEWAY),
  }),
  { identifiedBy: "DestinationName" },
);

export const EXPOSE_PATH = schema<Model.ExposePath>(() => ({
  listener_port: attribute("ListenerPort", "string"),
  local_path_port: attribute("LocalPathPort", "int"),
  path: attribute("Path", "string"),
  protocol: attribute("Protocol", "string"),
}));

export const EXPOSE = schema<Model.Expose>(
  () => ({
    path: blocks("Paths", EXPOSE_PATH),
  }),
  { formerKeys: { Path: "Paths" } },
);

export const TRANSPARENT_PROXY = schema<Model.TransparentProxy>(() => ({
  exclude_inbound_ports: attribute("ExcludeInboundPorts", "list(string)"),
  exclude_outbound_cidrs: attribute("ExcludeOutboundCIDRs", "list(string)"),
  exclude_outbound_ports: attribute("ExcludeOutboundPorts", "list(uint16)"),
  exclude_uids: attribute("ExcludeUIDs", "list(string)"),
  no_dns: attribute("NoDNS", "bool"),
  outbound_port: attribute("OutboundPort", "uint16"),
  uid: attribute("UID", "string"),
}));

export const SIDECAR_PROXY = schema<Model.SidecarProxy>(
  () => ({
    config: freeForm("Config", "map(any)"),
    expose: block("Expose", EXPOSE),
    local_service_address: attribute("LocalServiceAddress", "string"),
    local_service_port: attribute("LocalServicePort", "int"),
    transparent_proxy: block("TransparentProxy", TRANSPARENT_PROXY, { since: "1.8.0" }),
    upstreams: blocks("Upstreams", UPSTREAM),
  }),
  { formerKeys: { ExposeConfig: "Expose" } },
);

export const SIDECAR_SERVICE = schema<Model.SidecarService>(() => ({
  disable_default_tcp_check: attribute("DisableDefaultTCPCheck", "bool"),
  meta: freeForm("Meta", "map(string)"),
  port: attribute("Port", "string"),
  proxy: block("Proxy", SIDECAR_PROXY),
  tags: attribute("Tags", "list(string)"),
}));

export const SIDECAR_TASK = schema<Model.SidecarTask>(() => ({
  config: freeForm("Config", "map(any)"),
  driver: attribute("Driver", "string"),
  env: freeForm("Env", "map(string)"),
  identity: blocks("Identities", IDENTITY, { since: "1.11.1" }),
  kill_signal: attribute("KillSignal", "string"),
  kill_timeout: attribute("KillTimeout", "duration"),
  logs: block("LogConfig", LOGS),
  meta: freeForm("Meta", "map(string)"),
  name: attribute("Name", "string"),
  resources: block("Resources", RESOURCES),
  shutdown_delay: attribute("ShutdownDelay", "duration"),
  user: attribute("User", "string"),
  volume_mount: blocks("VolumeMounts", VOLUME_MOUNT, { since: "1.8.0" }),
}));

export const CONNECT = schema<Model.Connect>(() => ({
  gateway: block("Gateway", GATEWAY),
  native: attribute("Native", "bool"),
  sidecar_service: block("SidecarService", SIDECAR_SERVICE),
  sidecar_task: block("SidecarTask", SIDECAR_TASK),
}));

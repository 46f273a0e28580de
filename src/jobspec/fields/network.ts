import type * as Model from "../model/network.js";
import { attribute, block, blocks, schema } from "./schema.js";

export const PORT = schema<Model.Port>(
  () => ({
    host_network: attribute("HostNetwork", "string"),
    ignore_collision: attribute("IgnoreCollision", "bool", { since: "1.9.0" }),
    static: attribute("Value", "int"),
    to: attribute("To", "int"),
  }),
  { label: "Label" },
);

export const DNS = schema<Model.Dns>(() => ({
  options: attribute("Options", "list(string)"),
  searches: attribute("Searches", "list(string)"),
  servers: attribute("Servers", "list(string)"),
}));

export const CNI = schema<Model.Cni>(() => ({
  args: attribute("Args", "map(string)"),
}));

export const NETWORK = schema<Model.Network>(() => ({
  cidr: attribute("CIDR", "string"),
  cni: block("CNI", CNI, { since: "1.8.2" }),
  device: attribute("Device", "string"),
  dns: block("DNS", DNS),
  hostname: attribute("Hostname", "string"),
  ip: attribute("IP", "string"),
  mbits: attribute("MBits", "int?", {
    deprecated: { since: "0.12.0", instead: "Remove it: bandwidth plays no part in scheduling." },
  }),
  mode: attribute("Mode", "string"),
  port: blocks("DynamicPorts", PORT),
  reserved_ports: blocks("ReservedPorts", PORT),
}));

import { testRule } from "../../support/lint.js";
import { block, image, UNSET } from "../../support/parts.js";

const network = (mode: string, ...lines: string[]) => block("network", `mode = "${mode}"`, ...lines);
const port = (...lines: string[]) => block('port "http"', ...lines);

testRule("network/hostname", {
  reports: {
    "on the host": { group: network("host", 'hostname = "a-${NOMAD_ALLOC_INDEX}"'), at: "hostname" },
    "with a process": { driver: "exec", group: network("cni/a", 'hostname = "a"'), at: "hostname", says: "`exec`" },
  },
  accepts: {
    "an unknown mode": { top: UNSET, group: network("${var.x}", 'hostname = "a"') },
    "a name that may be empty": { top: UNSET, group: network("host", "hostname = var.x") },
    "a driver that is not known here": { driver: "other", group: network("bridge", 'hostname = "a"') },
  },
});

const dns = (mode: string, server: string, ...lines: string[]) => ({
  group: network(mode, block("dns", `servers = ["${server}"]`), ...lines),
});

testRule("network/dns-server", {
  reports: {
    "a port": { ...dns("host", "${attr.unique.network.ip-address}:8600"), at: "servers", says: "no port" },
    "a host name": { config: image('dns_servers = ["dns.example.com"]'), at: "dns_servers" },
    "loopback in a group's network": { ...dns("bridge", "127.0.0.53"), at: "servers", says: "the task itself" },
    "loopback in a container": { config: image('dns_servers = ["127.0.0.1"]'), at: "dns_servers" },
  },
  accepts: {
    "an IPv6 address": dns("bridge", "2001:db8::53"),
    "loopback on the host": dns("host", "127.0.0.1"),
    "a container on the host's network": { config: image('network_mode = "host"', 'dns_servers = ["127.0.0.1"]') },
    "a group that is the resolver": dns("bridge", "127.0.0.1", port("to = 53")),
  },
});

const listener = block("listener", "port = 8443", 'protocol = "tcp"', block("service", 'name = "shop"'));
const gateway = (mode: string, ...lines: string[]) => ({
  group:
    network(mode, ...lines) +
    block("service", 'name = "edge"', block("connect", block("gateway", block("ingress", listener)))),
});

testRule("network/gateway-listener", {
  reports: {
    "on the host": { ...gateway("host", port("to = 8443")), at: "port = 8443", says: "scheduler" },
    "in a bridge": { ...gateway("bridge", port("static = 8443", "to = 80")), at: "port = 8443", says: "cannot reach" },
  },
  accepts: {
    "a reserved port": gateway("host", port("static = 8443")),
    "a mapped port": gateway("bridge", port("to = 8443")),
    "an address of its own": gateway("cni/a"),
    "an unknown port": { top: UNSET, ...gateway("host", port("static = var.x")) },
  },
});

const kernel = (name: string) => block("constraint", 'attribute = "${attr.kernel.name}"', `value = "${name}"`);
const twoGroups = (type: string, first = "", second = "") => {
  const reserved = network("host", port("static = 9100"));
  const task = block('task "a"', 'driver = "docker"', block("config", image()));
  return { job: `type = "${type}"\n${block('group "other"', first, reserved, task)}`, group: second + reserved };
};

testRule("network/static-port-overlap", {
  reports: {
    "two groups of a system job": { ...twoGroups("system"), at: "static", says: "the other port" },
    "one of which runs on fewer nodes": { ...twoGroups("system", kernel("linux")), at: "static" },
  },
  accepts: {
    "system groups that are kept apart": twoGroups("system", kernel("linux"), kernel("windows")),
    "a system group that is off": twoGroups("system", "count = 0"),
    "groups that can go to different nodes": twoGroups("service"),
  },
});

const service = (...lines: string[]) => block("service", 'name = "shop"', 'port = "http"', ...lines);
const check = block("check", 'type = "tcp"', 'interval = "5s"', 'timeout = "1s"', 'address_mode = "alloc"');

testRule("service/address-mode", {
  reports: {
    "a group with no network": { group: service('address_mode = "alloc"'), at: "address_mode" },
    "a check in Consul": { group: network("host", port()) + service(check), at: "address_mode" },
    "a process": {
      driver: "exec",
      task: service('address_mode = "driver"'),
      at: "address_mode",
      says: "never registered",
    },
  },
  accepts: {
    "an unknown mode": { top: UNSET, group: network("${var.x}") + service('address_mode = "alloc"') },
    "a container": { task: service('address_mode = "driver"') },
  },
});

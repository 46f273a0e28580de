import { testRule } from "../../support/lint.js";
import { block, UNSET } from "../../support/parts.js";
import { BRIDGE, lines, network, perhaps, service, SIDECAR } from "./service-blocks.js";

const connect = (...body: string[]) => block("connect", ...body);
const bridged = (...body: string[]) => ({ group: lines(BRIDGE, service(...body)) });
const inMode = (mode: string, form: string) => ({ group: lines(network(`mode = "${mode}"`), service(form)) });
const proxy = (...body: string[]) => connect(block("sidecar_service", block("proxy", ...body)));
const upstream = (...body: string[]) => block("upstreams", 'destination_name = "db"', ...body);
const socket = (path: string) => upstream(`local_bind_socket_path = "${path}"`);
const transparent = (...body: string[]) => proxy(block("transparent_proxy", ...body));
const withPorts = (...body: string[]) => ({
  group: lines(network('mode = "bridge"', 'port "moving" {}', 'port "fixed" { static = 80 }'), service(...body)),
});
const withDns = (form: string) => ({
  group: lines(network('mode = "bridge"', 'dns { servers = ["1.1.1.1"] }'), service(form)),
});

const NATIVE = connect("native = true");
const GATEWAY = connect(block("gateway", "mesh {}"));

testRule("valid/connect", {
  reports: {
    "an empty block": { ...bridged(connect()), at: "connect {", says: "needs one of" },
    "two forms": { ...bridged(connect("native = true", "sidecar_service {}")), at: "native", says: "only one" },
    "a native service among several tasks": {
      group: lines(BRIDGE, service("port = 80", NATIVE), 'task "db" {}'),
      at: "service {",
      says: "`db` or `app`",
    },
    "a native service below a sidecar": {
      group: lines(BRIDGE, service('name = "a"', SIDECAR), service("port = 80", NATIVE)),
      at: "service {",
      says: "proxies",
    },
    "a native service with no network": { group: service("port = 80", NATIVE), at: "service {", says: "no `network`" },
    "a native service in a task that is not there": { ...bridged("port = 80", 'task = "db"', NATIVE), at: '"db"' },
    "a native service with no port from 1.9.2": {
      ...bridged(NATIVE),
      nomadVersion: "1.9.2",
      at: "service {",
      says: "`port`",
    },
    "no network, once for all proxies": {
      group: lines(service(SIDECAR), service(GATEWAY)),
      at: "group",
      says: "`network`",
    },
    "two networks": { group: lines(BRIDGE, "network {}", service(SIDECAR)), at: "network {}" },
    "a sidecar in host mode": { ...inMode("host", SIDECAR), at: "host", says: "bridge" },
    "a gateway with no mode": { group: lines("network {}", service(GATEWAY)), at: "network", says: "default" },
    "CNI before 1.11": { ...inMode("cni/mesh", SIDECAR), nomadVersion: "1.10", at: "cni", says: "1.11.0" },
    "capitals in the service's name": { ...bridged('name = "Web"', SIDECAR), at: "Web", says: '"web"' },
    "capitals in the group's name, once": {
      source: block('job "a"', block('group "Web"', BRIDGE, service(SIDECAR))),
      at: "Web",
    },
    "capitals in the default name": {
      source: block('job "A"', block('group "web"', BRIDGE, service(SIDECAR))),
      at: "service {",
      says: "default name",
    },
    "a variable with no value on submission": {
      ...bridged('name = "${NOMAD_NAMESPACE}"', SIDECAR),
      at: "name",
      says: "no value",
    },
    "the region before 1.10": { ...bridged('name = "${NOMAD_REGION}"', SIDECAR), nomadVersion: "1.9", at: "name" },
    "a static port for the sidecar": {
      ...withPorts(connect(block("sidecar_service", 'port = "fixed"'))),
      at: 'port = "fixed"',
    },
    "one upstream port twice": {
      ...bridged(proxy(upstream("local_bind_port = 1"), upstream("local_bind_port = 1"))),
      at: "local_bind_port",
    },
    "two upstreams with no port": { ...bridged(proxy(upstream(), upstream())), at: "upstreams", says: "0 by default" },
    "one socket twice": { ...bridged(proxy(socket("/a"), socket("/a"))), at: "/a" },
    "two sockets before 1.8.1": {
      ...bridged(proxy(socket("/a"), socket("/b"))),
      nomadVersion: "1.8.0",
      at: "upstreams",
      says: "1.8.1",
    },
    "ranges that are not prefixes": {
      ...bridged(transparent('exclude_outbound_cidrs = [\n"10.0.0.1",\n"10.0.0.0/33",\n"010.0.0.0/8",\n]')),
      at: ['"10.0.0.1"', "/33", "010"],
    },
    "bad user IDs": { ...bridged(transparent('uid = "65536"', 'exclude_uids = ["root"]')), at: ["65536", "root"] },
    "a dynamic port to exclude": {
      ...withPorts(transparent('exclude_inbound_ports = ["moving"]')),
      at: "exclude",
      says: "dynamic",
    },
    "a transparent proxy with DNS": { ...withDns(transparent()), at: "transparent_proxy", says: "no_dns" },
    "a transparent proxy beside another service": {
      group: lines(BRIDGE, service(transparent()), service(SIDECAR)),
      at: "transparent_proxy",
    },
  },
  accepts: {
    "a native service in the only task": bridged("port = 80", NATIVE),
    "a native service above a sidecar": {
      group: lines(BRIDGE, service("port = 80", NATIVE), service('name = "a"', SIDECAR)),
    },
    "a native service with no port before 1.9.2": { ...bridged(NATIVE), nomadVersion: "1.9.1" },
    "a native service with a task and no network": { group: service("port = 80", 'task = "app"', NATIVE) },
    "a gateway in host mode": inMode("host", GATEWAY),
    "CNI from 1.11": { ...inMode("cni/mesh", SIDECAR), nomadVersion: "1.11.0" },
    "capitals in a gateway's name": bridged('name = "Web"', GATEWAY),
    "variables that the job decides": {
      job: 'meta = { my-env = "prod" }',
      ...bridged(
        'name = "${JOB}-${NOMAD_GROUP_NAME}-${NOMAD_META_my_env}-${NOMAD_REGION}-${NOMAD_ALLOC_INDEX}"',
        SIDECAR,
      ),
    },
    "a dynamic port for the sidecar": withPorts(connect(block("sidecar_service", 'port = "moving"'))),
    "one port on two addresses": bridged(
      proxy(upstream("local_bind_port = 1"), upstream("local_bind_port = 1", 'local_bind_address = "::1"')),
    ),
    "two sockets from 1.8.1": { ...bridged(proxy(socket("/a"), socket("/b"))), nomadVersion: "1.8.1" },
    "valid exclusions": withPorts(
      transparent(
        'uid = "101"',
        'exclude_outbound_cidrs = ["10.0.0.1/8", "::/0"]',
        'exclude_inbound_ports = ["fixed", 22]',
      ),
    ),
    "DNS with no_dns": withDns(transparent("no_dns = true")),
    "a network that may exist": { top: UNSET, group: lines(perhaps("network"), service(SIDECAR)) },
    "a sidecar that may not exist": { top: UNSET, group: service(perhaps("connect", "sidecar_service {}")) },
    "a form that is not known": { top: UNSET, ...bridged(connect("native = var.x", "sidecar_service {}")) },
  },
});

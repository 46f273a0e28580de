import { testRule } from "../../support/lint.js";
import { bridge, check, image, network, port, service, sidecar, UNKNOWN_PORTS, UNSET } from "../../support/networks.js";

const HTTP = network(port("http", "to = 80"));
const TASK_NETWORK = `resources {\n${network(port("http"))}}`;

testRule("network/undefined-port", {
  reports: {
    "a label in another case": { group: HTTP, config: image('ports = ["HTTP"]'), at: "HTTP", says: "mean `http`" },
    "a podman label": { driver: "podman", group: HTTP, config: image('ports = ["http", "web"]'), at: "web" },
    "a Docker-style mapping": { group: HTTP, config: image('ports = ["8080:80"]'), at: "8080:80", says: "`to`" },
    "a label in a group with no network": { config: image('ports = ["http"]'), at: "ports" },
    "a label that a local holds": {
      top: 'locals {\np = ["web"]\n}',
      group: HTTP,
      config: image("ports = local.p"),
      at: "p = ",
    },
    "a bridged task with a network of its own": {
      group: bridge(port("http")),
      config: image('network_mode = "bridge"', 'ports = ["web"]'),
      at: "web",
    },
    "a group's service": { group: HTTP + service('port = "web"', check()), at: '"web"' },
    "a check": { group: HTTP + service('port = "http"', check('port = "admin"')), at: "admin" },
    "an expose path": {
      group: bridge() + service(sidecar('expose {\npath {\nlistener_port = "metrics"\n}\n}')),
      at: "metrics",
    },
  },
  accepts: {
    "a list that a bridged container ignores": { group: bridge(port("http")), config: image('ports = ["web"]') },
    "a number": { group: HTTP + service('port = "8080"') },
    "a label that the client fills in": { group: HTTP + service('port = "${NOMAD_META_port}"') },
    "the port of a Connect proxy": {
      group: bridge() + service('port = "80"', sidecar(), check('port = "connect-proxy-shop"')),
    },
    "a port of the task's network": { task: TASK_NETWORK, config: image('ports = ["http"]') },
    "ports that are not known": { top: UNSET, group: network(UNKNOWN_PORTS), config: image('ports = ["web"]') },
    "a mode that is not known": { top: UNSET, group: network("mode = var.given"), config: image('ports = ["web"]') },
    "a port in a second block, which has its own finding": {
      group: HTTP + network(port("web")),
      config: image('ports = ["web"]'),
    },
    "a task's service, which the server checks": { group: HTTP, task: service('port = "web"') },
  },
});

testRule("network/port-map", {
  reports: {
    "the block form": { group: HTTP, config: image("port_map {\nhttp = 80\n}"), at: "port_map" },
    "the list form beside an empty list": {
      group: HTTP,
      config: image("port_map = [{ http = 80 }]", "ports = []"),
      at: "port_map",
    },
    "podman, even beside ports": {
      driver: "podman",
      group: HTTP,
      config: image("port_map = { http = 80 }", 'ports = ["http"]'),
      at: "port_map",
    },
  },
  accepts: {
    "a task's own network": { task: TASK_NETWORK, config: image("port_map = { http = 80 }") },
    "a map beside a valid list": { group: HTTP, config: image("port_map = { http = 80 }", 'ports = ["http"]') },
    "an empty map": { group: HTTP, config: image("port_map = {}") },
    "a map that is not known": { top: UNSET, group: HTTP, config: image("port_map = var.given") },
  },
});

const networks = (list: string) => `dynamic "network" {\nfor_each = ${list}\ncontent {}\n}\n`;

testRule("network/second-block", {
  reports: {
    "each later block": { group: HTTP + bridge() + network(), at: ["network", "network"] },
    "generated blocks": { group: networks("[1, 2]"), at: "" },
  },
  accepts: {
    "a block that may not exist": { top: UNSET, group: networks("var.given") + HTTP },
    "a task's network beside the group's": { group: network(), task: TASK_NETWORK },
    "what the server refuses for Connect": { group: bridge() + HTTP + service(sidecar()) },
  },
});

const pin = (target: string, operator = "=") =>
  `constraint {\nattribute = "\${${target}}"\noperator = "${operator}"\nvalue = "edge"\n}\n`;
const PINNED = pin("node.unique.name");
const STATIC = network(port("http", "static = 80"));
const otherGroup = (body: string) => `group "other" {\n${body}task "t" {\ndriver = "exec"\n}\n}`;

testRule("network/static-port-overlap", {
  reports: {
    "a count above one": { job: pin("attr.unique.hostname"), group: `count = 2\n${STATIC}`, at: "count" },
    "an inherited canary": { job: "update {\ncanary = 1\n}", group: STATIC, task: PINNED, at: "canary" },
    "two groups on one node": { job: PINNED + otherGroup(STATIC), group: STATIC, at: "static", says: "Another group" },
  },
  accepts: {
    "a group that is not pinned": { group: `count = 2\n${pin("node.class")}${STATIC}` },
    "a node that is ruled out": { group: `count = 2\n${pin("node.unique.name", "!=")}${STATIC}` },
    "a dynamic port": { group: `count = 2\n${PINNED}${HTTP}` },
    "a shared port": {
      group: `count = 2\n${PINNED}${network(port("http", "static = 80", "ignore_collision = true"))}`,
    },
    "a system job": { job: 'type = "system"\nupdate {\ncanary = 1\n}', group: PINNED + STATIC },
    "two groups on different host networks": {
      job: PINNED + otherGroup(STATIC),
      group: network(port("http", "static = 80", 'host_network = "lan"')),
    },
  },
});

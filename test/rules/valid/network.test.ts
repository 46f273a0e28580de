import { testRule } from "../../support/lint.js";
import { block, LATER, sidecar } from "./blocks.js";

const network = (...lines: string[]) => block("network", ...lines);
const port = (label: string, ...lines: string[]) => block(`port "${label}"`, ...lines);
const inTask = (...lines: string[]) => block("resources", network(...lines));
const cni = (args: string) => network(block("cni", `args = { ${args} }`));
const STATIC = "static = 53";
const IGNORE = "ignore_collision = true";

testRule("valid/network", {
  reports: {
    "a copied port once": { group: network(port("dns", STATIC), port("dns", STATIC)), at: "port" },
    "a task's port with a group's label": { group: network(port("dns")), task: inTask(port("dns")), at: "port" },
    "a static port twice": {
      group: network(port("tcp", STATIC), port("udp", STATIC, 'host_network = "default"')),
      at: "static",
    },
    "a task's static port, even if it ignores collisions": {
      group: network(port("a", STATIC)),
      task: inTask(port("b", STATIC, IGNORE)),
      at: "static",
    },
    "a sidecar's static port": {
      group: sidecar(inTask(port("b", STATIC))),
      task: inTask(port("a", STATIC)),
      at: "static",
    },
    "a collision that only the first ignores": {
      group: network(port("a", STATIC, IGNORE), port("b", STATIC)),
      at: "static",
    },
    "ports out of range": {
      group: network(port("a", "static = 65536"), port("b", "to = -2"), port("c", "to = 65536")),
      at: ["static", "-2", "to = 6"],
    },
    "ignored collisions on a bridge": { group: network('mode = "bridge"', port("a", IGNORE)), at: "ignore_collision" },
    "a CNI argument twice": { group: `${cni('a = "1"')}\n${cni('a = "2"')}`, at: '"2"' },
    "a semicolon in a CNI value": { group: cni('a = "1;2"'), at: "args" },
    "a semicolon in a CNI key": { group: cni('"a;b" = "1"'), at: "args" },
    "a leading dot": { group: network('hostname = ".a"'), at: "hostname", says: "starts" },
    "two final dots": { group: network('hostname = "a.."'), at: "hostname", says: "two dots" },
    "a long part": { group: network(`hostname = "${"a".repeat(64)}"`), at: "hostname" },
    "a long hostname": { group: network(`hostname = "${"abc.".repeat(63)}abcd"`), at: "hostname" },
  },
  accepts: {
    "one number on two host networks": { group: network(port("a", STATIC), port("b", STATIC, 'host_network = "lan"')) },
    "an ignored collision": { group: network(port("a", STATIC), port("b", STATIC, IGNORE)) },
    "one label in two tasks": { group: block('task "b"', inTask(port("http"))), task: inTask(port("http", "to = -5")) },
    "the edges of the ranges": {
      group: network('mode = "other"', port("a", "static = 65535", "to = -1"), port("b", "static = -1")),
    },
    "any character in a hostname": { group: network('hostname = "my host_1."') },
    "an escaped dot": { group: network('hostname = "a\\\\..b"') },
    "an interpolated hostname": { group: network('hostname = "..${NOMAD_ALLOC_INDEX}"') },
    "unknown numbers and networks": {
      top: LATER,
      group: network(
        port("a", STATIC),
        port("b", STATIC, "host_network = var.later"),
        port("c", "static = var.later"),
        port("d", "static = var.later"),
      ),
    },
  },
});

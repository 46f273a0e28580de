import { testRule } from "../../support/lint.js";
import { block, UNSET } from "../../support/parts.js";
import { BRIDGE, HTTP_PORT, lines, network, perhaps, service, SIDECAR } from "./service-blocks.js";

const named = (name: string, ...body: string[]) => service(`name = "${name}"`, ...body);
const jobNamed = (name: string, body: string) => block(`job "${name}"`, block('group "web"', body));
const NOMAD = 'provider = "nomad"';

testRule("valid/service", {
  reports: {
    "an underscore in the name": { group: named("a_b"), at: "a_b", says: 'contains "_"' },
    "a hyphen at the start": { group: named("-a"), at: "-a", says: "starts with a hyphen" },
    "a hyphen at the end": { task: named("a-"), at: "a-", says: "ends with a hyphen" },
    "a name of 64 characters": { group: named("a".repeat(64)), at: "name", says: "has 64 characters" },
    "a name that a variable makes too long": {
      group: named(`${"a".repeat(57)}\${NOMAD_DC}`),
      at: "name",
      says: "counting 7",
    },
    "a bad default name": { source: jobNamed("my.shop", service()), at: "service {", says: '"my.shop-web" by default' },
    "a bad name through ${JOB}": { source: jobNamed("my_shop", named("${JOB}")), at: "name", says: '"my_shop"' },
    "a bad character beside an unknown part": { top: UNSET, group: named("${var.x}_db"), at: "name", says: '"…_db"' },
    "a sidecar's name that meta spoils": {
      job: 'meta = { env = "a_b" }',
      group: lines(BRIDGE, named("${NOMAD_META_ENV}", SIDECAR)),
      at: "name",
      says: '"a_b"',
    },
    "an unknown provider": { group: service('provider = "Consul"'), at: "provider", says: '"consul" or "nomad"' },
    "the service that is left on the default provider": {
      group: lines(named("a", NOMAD), named("b", NOMAD)),
      task: named("c"),
      at: "service {",
      says: '"consul" by default',
    },
    "the one service with another provider": { group: lines(named("a", NOMAD), named("b"), named("c")), at: NOMAD },
    "an unknown address mode": { group: service('address_mode = "bridge"'), at: "bridge", says: '"alloc_ipv6"' },
    "alloc_ipv6 before 1.10.4": {
      group: service('address_mode = "alloc_ipv6"'),
      nomadVersion: "1.10.3",
      at: "ipv6",
      says: "1.10.4",
    },
    "an address with a mode": { group: service('address = "a.example"', 'address_mode = "host"'), at: "address_mode" },
    "driver mode in a group, once": {
      group: service('address = "a"', 'address_mode = "driver"'),
      at: "driver",
      says: "Move",
    },
    "alloc mode in a task": { task: service('address_mode = "alloc"'), at: "alloc", says: "to the group" },
    "an unknown on_update": { group: service('on_update = "ignored"'), at: "on_update", says: "`ignore`" },
    "an unknown kind": { group: service('kind = "proxy"'), at: "kind", says: "api-gateway" },
    "Connect with Nomad's provider": { group: service(NOMAD, SIDECAR), at: "connect {", says: "needs Consul" },
    "Connect in a task, once": { task: service(NOMAD, SIDECAR), at: "connect {", says: "group's service" },
    "two group services alike": {
      group: lines(service(), service()),
      at: "service {",
      says: "same default name and port",
    },
    "task services whose name and port run together alike": {
      group: network('port "bc" {}', 'port "c" {}'),
      task: lines(named("a", 'port = "bc"'), named("ab", 'port = "c"')),
      at: "service {",
      says: "run together",
    },
    "a task's service that names another task": { task: service('task = "db"'), at: '"db"' },
    "a misspelt port in a task": { group: HTTP_PORT, task: service('port = "htpt"'), at: "htpt", says: "`http`" },
    "a numeric port in a task": { task: service("port = 80"), at: "80", says: "driver" },
    "a placeholder as a task's port": {
      group: HTTP_PORT,
      task: service('port = "${NOMAD_PORT_http}"'),
      at: "NOMAD_PORT",
      says: "label itself",
    },
    "a port of the second network": {
      group: lines(BRIDGE, HTTP_PORT),
      task: service('port = "http"'),
      at: 'port = "http"',
      says: "first",
    },
  },
  accepts: {
    "63 characters and capitals": { group: named("A".repeat(63)) },
    "placeholders in a name": { task: named("${BASE}-${NOMAD_META_a.b}") },
    "a name that is not known": { top: UNSET, group: named("${var.x}-") },
    "alloc_ipv6 from 1.10.4": { group: service('address_mode = "alloc_ipv6"'), nomadVersion: "1.10.4" },
    "an address in auto mode": { group: service('address = "a.example"') },
    "any kind with Nomad's provider": { group: service(NOMAD, 'kind = "proxy"') },
    "one name on two ports": { group: lines(named("a", 'port = "b"'), named("a", 'port = "c"')) },
    "one name in a group and its task": { group: named("a"), task: named("a") },
    "any port in a group's service": { group: service('port = "nowhere"') },
    "a number in driver mode": { task: service("port = 80", 'address_mode = "driver"') },
    "the task's own name and network": {
      task: lines(block("resources", HTTP_PORT), service('port = "http"', 'task = "app"')),
    },
    "the port that Connect injects": {
      group: lines(BRIDGE, named("${JOB}", SIDECAR)),
      task: service('port = "connect-proxy-shop"'),
    },
    "a port that a dynamic block may add": {
      top: UNSET,
      group: network(block('dynamic "port"', "for_each = var.x", "labels = [port.key]", "content {}")),
      task: service('port = "http"'),
    },
    "services that may not exist": { top: UNSET, group: lines(perhaps("service"), service(NOMAD)) },
  },
});

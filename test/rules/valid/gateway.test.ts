import { testRule } from "../../support/lint.js";
import { block, UNSET } from "../../support/parts.js";
import { BRIDGE, lines, perhaps, service } from "./service-blocks.js";

const gateway = (...body: string[]) => ({
  group: lines(BRIDGE, service('port = "wan"', block("connect", block("gateway", ...body)))),
});
const listener = (...body: string[]) => gateway(block("ingress", block("listener", ...body)));
const linked = (...body: string[]) => gateway(block("terminating", service(...body)));
const bind = (...body: string[]) =>
  gateway("mesh {}", block("proxy", block('envoy_gateway_bind_addresses "lan"', ...body)));

const API = 'name = "api"';
const HOSTS = 'hosts = ["a.example"]';
const HTTP = 'port = 80\nprotocol = "http"';

testRule("valid/gateway", {
  reports: {
    "no kind": { ...gateway(), at: "gateway {", says: "needs one of" },
    "two kinds, once": { ...gateway("ingress {}", "mesh {}"), at: "mesh", says: "only one" },
    "an unknown discovery type": {
      ...gateway("mesh {}", block("proxy", 'envoy_dns_discovery_type = "strict_dns"')),
      at: "strict",
      says: "STRICT_DNS",
    },
    "a bind address with no address": { ...bind("port = 80"), at: "bind_addresses", says: "`address`" },
    "a bind port below -1": { ...bind('address = "::"', "port = -2"), at: "-2" },
    "no listener": { ...gateway("ingress {}"), at: "ingress" },
    "a listener with no port": { ...listener(service(API)), at: "listener" },
    "a listener on port 0": { ...listener("port = 0", service(API)), at: "port = 0" },
    "an unknown protocol, once": {
      ...listener("port = 80", 'protocol = "https"', service(API, HOSTS)),
      at: "https",
      says: "http2",
    },
    "a listener with no service": { ...listener(HTTP), at: "listener" },
    "a listener's service with no name": { ...listener(HTTP, "service {}"), at: "service {}" },
    "hosts on the default protocol": {
      ...listener("port = 80", service(API, HOSTS)),
      at: "hosts",
      says: '"tcp" by default',
    },
    "a wildcard on tcp": { ...listener("port = 80", service('name = "*"')), at: "*" },
    "a wildcard with hosts": { ...listener(HTTP, service('name = "*"', HOSTS)), at: "hosts" },
    "nothing to terminate": { ...gateway("terminating {}"), at: "terminating" },
    "a linked service with no name": { ...linked(), at: "service {", says: "`name`" },
    "a server name with no CA": { ...linked(API, 'sni = "a"'), at: "service {", says: "needs `ca_file`" },
    "a certificate with no key": {
      ...linked(API, 'ca_file = "a"', 'cert_file = "b"'),
      at: "service {",
      says: "needs `key_file`",
    },
    "a key with no certificate": {
      ...linked(API, 'ca_file = "a"', 'key_file = "b"'),
      at: "service {",
      says: "needs `cert_file`",
    },
    "a mesh gateway with no port": {
      group: service(block("connect", block("gateway", "mesh {}"))),
      at: "service {",
      says: "`port`",
    },
  },
  accepts: {
    "a port for Nomad to fill in": bind('address = "::"', "port = -1"),
    "a tcp listener": listener("port = 80", service(API, "hosts = []")),
    "hosts and a wildcard on http": listener(HTTP, service(API, HOSTS), service('name = "*"')),
    "a CA alone": linked(API, 'ca_file = "a"'),
    "all TLS files": linked(API, 'ca_file = "a"', 'cert_file = "b"', 'key_file = "c"', 'sni = "d"'),
    "listeners that may exist": { top: UNSET, ...gateway(block("ingress", perhaps("listener"))) },
    "a second kind that may not exist": { top: UNSET, ...gateway("mesh {}", perhaps("ingress")) },
  },
});

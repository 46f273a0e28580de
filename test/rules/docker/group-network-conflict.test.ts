import { testRule } from "../../support/lint.js";
import { bridge, image, network, UNSET } from "../../support/networks.js";

const PORTS = 'port "a" {}\nport "b" {}';
const ALONE = image('network_mode = "bridge"', 'ports = ["a", "b"]');
const DNS = 'dns_servers = ["192.0.2.1"]';

testRule("docker/group-network-conflict", {
  reports: {
    "a network mode under CNI": {
      group: network('mode = "cni/lan"'),
      config: image('network_mode = "host"'),
      at: "network_mode",
    },
    "only the mode, where it makes the rest work": {
      group: bridge(),
      config: image('network_mode = "lan"', DNS),
      at: "network_mode",
    },
    "a port that only the group publishes": {
      group: bridge(`${PORTS}\nport "c" {}`),
      config: ALONE,
      at: "network_mode",
    },
    "a service at the group's address": {
      group: `${bridge(PORTS)}\nservice {\nport = "a"\naddress_mode = "alloc"\n}`,
      config: ALONE,
      at: "network_mode",
    },
    "DNS servers": { group: bridge(), config: image(DNS), at: "dns_servers", says: "`dns` block" },
    "a host name": { group: bridge(), config: image('hostname = "shop"'), at: "hostname" },
  },
  accepts: {
    "a lone task that publishes every port itself": { group: bridge(PORTS), config: ALONE },
    "a group on the host's network": { group: network(), config: image('network_mode = "host"', DNS) },
    "servers that the group overrides": { group: bridge('dns {\nservers = ["192.0.2.2"]\n}'), config: image(DNS) },
    "extra hosts and empty settings": {
      group: bridge(),
      config: image('extra_hosts = ["a:192.0.2.1"]', 'network_mode = ""', "dns_servers = []"),
    },
    "a mode that is not known": { top: UNSET, group: bridge(), config: image("network_mode = var.given", DNS) },
  },
});

import { testRule } from "../../support/lint.js";
import {
  bridge,
  check,
  env,
  image,
  network,
  port,
  service,
  sidecar,
  template,
  UNSET,
  upstream,
} from "../../support/networks.js";

const MAPPED = port("http", "to = 8080");
const HOST = network(MAPPED) + service('port = "http"');
const bridged = (...body: string[]) => bridge(MAPPED) + service(...body);

testRule("network/unreachable-port", {
  reports: {
    "a port that podman does not publish": { driver: "podman", group: HOST, at: 'port "http"', says: "`ports`" },
    "a port of a task's service": { group: network(port("http")), task: service('port = "http"'), at: 'port "http"' },
    "a port that only a check uses": {
      group: network(MAPPED, port("admin")) + service('port = "http"', check('port = "admin"')),
      config: image('ports = ["http"]'),
      at: 'port "admin"',
    },
    "`to` for a process on the host": { driver: "exec", group: HOST, at: "to = 8080", says: "static = 8080" },
    "`to` that a task is told to listen on": {
      driver: "raw_exec",
      group: network(MAPPED),
      task: env('P = "${NOMAD_PORT_http}"'),
      at: "to = 8080",
    },
    "`to` that nothing refers to": { driver: "java", group: network(MAPPED), at: "to = 8080" },
    "`to` for a task that is given a zero": {
      driver: "exec",
      group: HOST,
      task: env('BIND = "0.0.0.0"'),
      at: "to = 8080",
    },
    "`to` beside an image whose tag holds the static number": {
      group: network(port("http", "to = 80", "static = 7")),
      config: 'image = "redis:7"\nnetwork_mode = "host"',
      at: "to = 80",
    },
    "a check of an inner number": {
      group: bridged('port = "http"', check("port = 8080")),
      at: "port = 8080",
      says: '"http"',
    },
    "a check that inherits a Connect service's number": {
      group: bridge() + service('port = "9000"', sidecar(), check()),
      at: "check",
      says: "expose",
    },
    "a service on an inner number, once": { group: bridged('port = "8080"', check()), at: 'port = "8080"' },
    "a proxy that is sent to the host's side": { group: bridged('port = "http"', sidecar()), at: 'port = "http"' },
    "a proxy with upstreams that the mesh calls": {
      group: bridged('port = "http"', sidecar(upstream("shop"))),
      at: 'port = "http"',
    },
  },
  accepts: {
    "a port that nothing uses": { group: network(MAPPED) },
    "a custom Docker network": { group: HOST, config: image('network_mode = "backend"') },
    "a list that is not known": { top: UNSET, group: HOST, config: image("ports = var.given") },
    "a wrong label, which has its own finding": { group: HOST, config: image('ports = ["htp"]') },
    "the driver's address": { group: network(MAPPED), task: service('port = "http"', 'address_mode = "driver"') },
    "another task that may bind the port": { group: `${HOST}task "side" {\ndriver = "exec"\n}` },
    "a task that only carries tags": { group: HOST, config: image('command = "sleep"', 'args = ["infinity"]') },
    "`to` equal to `static`": {
      driver: "exec",
      group: network(port("http", "to = 80", "static = 80")) + service('port = "http"'),
    },
    "a task that listens on the host's side": {
      driver: "exec",
      group: HOST,
      task: template('{{ env "NOMAD_HOST_PORT_http" }}'),
    },
    "a task that is given the static number": {
      driver: "exec",
      group: network(port("http", "to = 80", "static = 81")) + service('port = "http"'),
      task: env("PORT = 81"),
    },
    "a check in alloc mode": { group: bridged('port = "http"', check("port = 8080", 'address_mode = "alloc"')) },
    "an exposed check": { group: bridge() + service('port = "9000"', sidecar(), check("expose = true")) },
    "a number that is published": { group: bridge(port("http", "static = 80")) + service('port = "80"', check()) },
    "a check of the host's Consul agent": { group: bridged('port = "http"', check("port = 8500")) },
    "a proxy with a local port": { group: bridged('port = "http"', sidecar("local_service_port = 8080")) },
    "a proxy that only holds upstreams": { group: bridged('port = "http"', sidecar(upstream("db"))) },
  },
});

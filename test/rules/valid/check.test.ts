import { testRule } from "../../support/lint.js";
import { block, UNSET } from "../../support/parts.js";
import { BRIDGE, HTTP_PORT, lines, network, perhaps, service, SIDECAR } from "./service-blocks.js";

const check = (...body: string[]) => block("check", 'interval = "10s"', 'timeout = "2s"', ...body);
const tcp = (...body: string[]) => check('type = "tcp"', ...body);
const http = (...body: string[]) => check('type = "http"', 'path = "/up"', ...body);
const script = (...body: string[]) => check('type = "script"', 'command = "/bin/true"', ...body);
const restart = (...body: string[]) => block("check_restart", ...body);

const inGroup = (...body: string[]) => ({ group: lines(HTTP_PORT, service('port = "http"', ...body)) });
const inTask = (...body: string[]) => ({ group: HTTP_PORT, task: service('port = "http"', ...body) });
const byNomad = (...body: string[]) => inGroup('provider = "nomad"', ...body);
const withPath = (path: string) => inGroup(check('type = "http"', `path = "${path}"`));
const behindSidecar = (port: string, ...body: string[]) => ({
  group: lines(
    network('mode = "bridge"', 'port "moving" { to = 80 }', 'port "fixed" { static = 80 }'),
    service(port, SIDECAR, ...body),
  ),
});
const EXPOSED = http("expose = true");

testRule("valid/check", {
  reports: {
    "no type": { ...inGroup(check()), at: "check {", says: '"grpc" or "script"' },
    "an unknown type": { ...inGroup(check('type = "https"')), at: "https", says: "`http`" },
    "an http check with no path": { ...inGroup(check('type = "HTTP"')), at: "check {", says: "`path`" },
    "a whole URL": { ...withPath("http://a/b"), at: "path", says: "whole URL" },
    "a bad escape": { ...withPath("/50%"), at: "path", says: "hexadecimal" },
    "a colon in the first segment": { ...withPath("10.0.0.1:80/up"), at: "path", says: "colon" },
    "a control character": { ...withPath("/up\\n"), at: "path", says: "control" },
    "a bad host": { ...withPath("//a b/up"), at: "path", says: "not a host" },
    "a script with no command": { ...inTask(check('type = "script"')), at: "check {", says: "`command`" },
    "no interval": { ...inGroup(block("check", 'type = "tcp"', 'timeout = "1s"')), at: "check {", says: "no default" },
    "a short timeout": {
      ...inGroup(block("check", 'type = "tcp"', 'interval = "1s"', 'timeout = "999ms"')),
      at: "999ms",
    },
    "an unknown initial status": { ...inGroup(tcp('initial_status = "up"')), at: "up", says: "passing" },
    "auto as a check's mode": { ...inGroup(tcp('address_mode = "auto"')), at: "auto" },
    "an unknown on_update": { ...inGroup(tcp('on_update = "warn"')), at: "warn" },
    "ignore with a restart, once for all checks": {
      ...inGroup('on_update = "ignore"', restart("limit = 1"), tcp(), http()),
      at: "on_update",
    },
    "warnings that only one side ignores": {
      ...inGroup(tcp('on_update = "ignore_warnings"', restart("limit = 1"))),
      at: "on_update",
      says: "false by default",
    },
    "a negative limit in the service": { ...inGroup(restart("limit = -1"), tcp(), http()), at: "-1" },
    "a negative grace": { ...inGroup(tcp(restart('grace = "-1s"'))), at: "-1s" },
    "no port, once for all checks": { group: service(tcp(), http()), at: "check {", says: "needs a port" },
    "tcp behind a sidecar": { ...behindSidecar("port = 80", tcp()), at: "tcp", says: "sidecar_service" },
    "an exposed tcp check, once": { ...behindSidecar("port = 80", tcp("expose = true")), at: "expose" },
    "a threshold on a script": { ...inTask(script("success_before_passing = 2")), at: "success" },
    "a threshold on a type in capitals": {
      ...inGroup(check('type = "TCP"', "failures_before_warning = 2")),
      at: "failures",
      says: '"tcp"',
    },
    "long notes": { ...inGroup(tcp(`notes = "${"é".repeat(128)}"`)), at: "notes", says: "256 bytes" },
    "grpc with Nomad's provider": { ...byNomad(check('type = "grpc"')), at: "grpc", says: "Only Consul" },
    "Consul's settings with Nomad's provider": {
      ...byNomad(
        http(
          "expose = true",
          'tls_server_name = "a"',
          'address_mode = "driver"',
          'on_update = "ignore_warnings"',
          "failures_before_critical = 1",
          restart("ignore_warnings = true"),
        ),
      ),
      at: [
        "expose",
        "tls_server_name",
        "address_mode",
        "on_update",
        "failures_before_critical",
        "ignore_warnings = true",
      ],
    },
    "tls_skip_verify with Nomad's provider before 1.9.6": {
      ...byNomad(http("tls_skip_verify = true")),
      nomadVersion: "1.9.5",
      at: "tls_skip",
      says: "1.9.6",
    },
    "an unknown method with Nomad's provider": { ...byNomad(http('method = "PURGE"')), at: "PURGE", says: "GET" },
    "a group's script with no task": { ...inGroup(script()), at: "check {", says: "`task`" },
    "a task that the group lacks": { ...inGroup(tcp('task = "apps"')), at: "apps", says: "`app`" },
    "an inherited task that the group lacks, once": { ...inGroup('task = "db"', tcp(), http()), at: '"db"' },
    "driver mode with a task in a group": { ...inGroup('task = "app"', tcp('address_mode = "driver"')), at: "driver" },
    "two unnamed checks in a task": { ...inTask(tcp(), http()), at: "check {", says: "default name" },
    "one name twice in a task": { ...inTask(tcp('name = "a"'), http('name = "a"')), at: 'name = "a"' },
    "alloc mode in a task": { ...inTask(tcp('address_mode = "alloc"')), at: "alloc" },
    "a number without driver mode": { ...inTask(tcp("port = 80")), at: "80" },
    "a mode that is not inherited": {
      task: service("port = 80", 'address_mode = "driver"', tcp()),
      at: "check {",
      says: "does not inherit",
    },
    "port 0 in driver mode": { ...inTask(tcp("port = 0", 'address_mode = "driver"')), at: "port = 0" },
    "a label that no port has": { ...inTask(tcp('port = "admin"')), at: "admin" },
    "expose in a task": { ...inTask(EXPOSED), at: "expose", says: "group's service" },
    "expose with no sidecar": { ...inGroup(EXPOSED), at: "expose", says: "no `sidecar_service`" },
    "expose on a dynamic port": {
      ...behindSidecar('port = "moving"', EXPOSED),
      at: 'port = "moving"',
      says: 'port = "80"',
    },
    "expose with no port, once": { ...behindSidecar("", EXPOSED), at: "service {", says: "no `port`" },
  },
  accepts: {
    "a path with no slash, and any query": withPath("up?at=a:b&c=100%"),
    "a placeholder in a path": withPath("${NOMAD_META_base}/up"),
    "a timeout above the interval": inGroup(block("check", 'type = "tcp"', 'interval = "1s"', 'timeout = "1m"')),
    "a negative threshold": inTask(script("success_before_passing = -1")),
    "a bad limit that the service's replaces": inGroup(restart("limit = 2"), tcp(restart("limit = -1"))),
    "a service's bad restart with no checks": inGroup(restart("limit = -1")),
    "warnings that both sides ignore": inGroup(restart("ignore_warnings = true"), tcp('on_update = "ignore_warnings"')),
    "an on_update that valid/service reports": inGroup('on_update = "warn"', tcp()),
    "a type in capitals with no port": { group: service(check('type = "TCP"')) },
    "notes of 255 bytes": inGroup(tcp(`notes = "${"n".repeat(255)}"`)),
    "tls_skip_verify with Nomad's provider from 1.9.6": {
      ...byNomad(http("tls_skip_verify = true")),
      nomadVersion: "1.9.6",
    },
    "a method in lower case": byNomad(http('method = "head"')),
    "any method with Consul": inGroup(http('method = "PURGE"')),
    "a script whose service names the task": inGroup('task = "app"', script()),
    "a script in a native service": inGroup(block("connect", "native = true"), script()),
    "a script in the injected proxy": behindSidecar('name = "a"', script('task = "connect-proxy-a"')),
    "driver mode with no task in a group": inGroup(tcp('address_mode = "driver"')),
    "unnamed checks and unknown ports in a group": inGroup(tcp(), tcp('port = "nowhere"')),
    "a number in driver mode": inTask(tcp("port = 80", 'address_mode = "driver"')),
    "a port that valid/service reports": { task: service("port = 80", tcp()) },
    "expose on a number": behindSidecar('port = "80"', EXPOSED),
    "expose on a static port": behindSidecar('port = "fixed"', EXPOSED),
    "expose on a dynamic port when the path has no slash": behindSidecar(
      'port = "moving"',
      check('type = "grpc"', "expose = true"),
    ),
    "the port of a terminating gateway": {
      group: lines(BRIDGE, service(block("connect", block("gateway", "terminating {}")), tcp())),
    },
    "unknown values": {
      top: UNSET,
      ...inTask(block("check", "type = var.x", "interval = var.x", "timeout = var.x", "port = var.x")),
    },
    "blocks that may not exist": {
      top: UNSET,
      ...inTask(perhaps("check"), perhaps("check_restart"), tcp('on_update = "ignore"')),
    },
  },
});

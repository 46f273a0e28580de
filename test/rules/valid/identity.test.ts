import { testRule } from "../../support/lint.js";
import { block, UNSET } from "../../support/parts.js";
import { BRIDGE, lines, service } from "./service-blocks.js";

const identity = (...body: string[]) => block("identity", ...body);
const named = (...body: string[]) => ({ task: identity('name = "api"', ...body) });

testRule("valid/identity", {
  reports: {
    "a dot in the name": { task: identity('name = "a.b"'), at: "a.b" },
    "a long name": { task: identity(`name = "${"a".repeat(129)}"`), at: "name" },
    "an empty audience": { ...named('aud = [\n"a",\n"",\n]'), at: '"",' },
    "an unknown change mode, once": {
      ...named('change_mode = "script"', 'change_signal = "SIGHUP"'),
      at: "script",
      says: '"signal"',
    },
    "signal mode with no signal": { ...named('change_mode = "signal"'), at: "identity", says: "no default" },
    "a signal with no mode": { ...named('change_signal = "SIGHUP"'), at: "SIGHUP" },
    "a negative ttl": { ...named('ttl = "-1h"'), at: "-1h" },
    "a ttl on the default identity from 1.9": { task: identity('ttl = "1h"'), nomadVersion: "1.9.0", at: "ttl" },
    "a path with no file": { ...named('filepath = "a"'), at: "filepath", says: "false by default" },
    "three default identities": { task: lines(identity(), identity(), "identity {}"), at: "identity {}" },
    "a sidecar task's identity": {
      group: lines(
        BRIDGE,
        service(block("connect", "sidecar_service {}", block("sidecar_task", identity('name = "a b"')))),
      ),
      at: "a b",
    },
    "a service's identity with no audience": { group: service(identity()), at: "identity", says: "`aud`" },
    "a Nomad service's identity with no name": {
      task: service('provider = "nomad"', identity('aud = ["a"]')),
      at: "identity",
      says: "`name`",
    },
  },
  accepts: {
    "every setting": named(
      'aud = ["a"]',
      'ttl = "1h"',
      "file = true",
      'filepath = "a"',
      'change_mode = "signal"',
      'change_signal = "x"',
    ),
    "a ttl on the default identity before 1.9": { task: identity('ttl = "1h"'), nomadVersion: "1.8" },
    "an empty audience on the default identity": { task: identity('aud = [""]') },
    "a default identity that a second replaces": { task: lines(identity('ttl = "1h"'), identity()) },
    "one name twice": { task: lines(named().task, named().task) },
    "any settings on a service's identity": { group: service(identity('aud = [""]', 'change_mode = "script"')) },
    "unknown values": {
      top: UNSET,
      task: identity("name = var.x", 'ttl = "1h"', "change_mode = var.x", 'change_signal = "a"'),
    },
  },
});

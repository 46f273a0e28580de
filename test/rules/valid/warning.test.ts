import { testRule } from "../../support/lint.js";
import { block, UNSET } from "../../support/parts.js";
import { lines, service } from "./service-blocks.js";

const update = (...body: string[]) => block("update", ...body);
const identity = (...body: string[]) => block("identity", 'name = "api"', ...body);
const SOUND = 'aud = ["a"]\nttl = "1h"';
const PROMOTED = block('group "api"', update("canary = 1", "auto_promote = true"));
const FOR_VAULT = block("identity", 'name = "vault_default"', SOUND);

testRule("valid/warning", {
  reports: {
    "max_parallel above count": {
      job: update("max_parallel = 3"),
      group: "count = 2",
      at: "max_parallel",
      says: "(2)",
    },
    "canaries that hold up another group": { job: PROMOTED, group: update("canary = 2"), at: "canary = 2" },
    "no audience": { task: identity('ttl = "1h"'), at: "identity", says: "`aud`" },
    "several audiences": { task: identity('aud = ["a", "b"]', 'ttl = "1h"'), at: "aud" },
    "no ttl on a service's identity": {
      group: service(identity('aud = ["a"]')),
      at: "identity",
      says: "never expires",
    },
    "a token in the environment": { task: identity(SOUND, "env = true"), at: "env", says: "restart" },
    "a Vault identity with no vault block": { task: FOR_VAULT, at: "vault_default" },
  },
  accepts: {
    "max_parallel equal to count": { group: lines("count = 2", update("max_parallel = 2")) },
    "any max_parallel for one allocation": { group: update("max_parallel = 3") },
    "a group with no canaries": { job: PROMOTED },
    "the default identity": { task: block("identity", "env = true") },
    "a token that restarts the task": { task: identity(SOUND, "env = true", 'change_mode = "restart"') },
    "an inherited vault block": { job: "vault {}", task: FOR_VAULT },
    "unknown values": {
      top: UNSET,
      task: identity("aud = var.x", "ttl = var.x", "env = true", "change_mode = var.x"),
    },
  },
});

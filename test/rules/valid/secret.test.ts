import { testRule } from "../../support/lint.js";
import { block, LATER } from "./blocks.js";

const secret = (name: string, provider = "nomad", ...lines: string[]) =>
  block(`secret "${name}"`, `provider = "${provider}"`, 'path = "shop"', ...lines);
const ENV = block("env", 'A = "1"');
const CONFIG = block("config", 'namespace = "a"');

testRule("valid/secret", {
  reports: {
    "a hyphen": { task: secret("a-b"), at: "secret" },
    "a long name": { task: secret("a".repeat(129)), at: "secret" },
    "a repeated name": { task: `${secret("a")}\n${secret("a")}`, at: "secret" },
    "a name that the job has": { job: secret("a"), task: secret("a"), at: "secret" },
    "a task's own secrets in a group with some, once": {
      group: secret("a"),
      task: `${secret("b")}\n${secret("c")}`,
      at: 'secret "b"',
      says: "twice",
    },
    "no provider and no path": { task: 'secret "a" {}', at: ["secret", "secret"] },
    "Vault without a token": { job: secret("a", "vault"), at: "provider" },
    "env for a built-in provider": { task: secret("a", "nomad", ENV), at: "env" },
    "config for a plugin": { task: secret("a", "aws", CONFIG), at: "config" },
  },
  accepts: {
    "secrets of the job and the group": { job: secret("a_1"), group: secret("b") },
    "Vault with an inherited token": { job: "vault {}", task: secret("a", "vault", CONFIG) },
    "env and an empty config for a plugin": { task: secret("a", "aws", ENV, "config {}") },
    "an unknown provider": { top: LATER, task: secret("a", "${var.later}", ENV, CONFIG) },
    "a group's secrets that may not exist": {
      top: LATER,
      group: block('dynamic "secret"', "for_each = var.later", "labels = [secret.key]", "content {}"),
      task: secret("b"),
    },
  },
});

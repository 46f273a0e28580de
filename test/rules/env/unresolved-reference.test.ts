import { expect, it } from "vitest";
import { lint, testRule } from "../../support/lint.js";
import { env, envTemplate, image, service } from "../../support/networks.js";

const TEAM = 'meta {\nteam = "a"\n}\n';

testRule("env/unresolved-reference", {
  reports: {
    "an escaped sibling in a map": { task: 'env = {\nA = "1"\nB = "$${A}"\n}', at: "B =", says: "random order" },
    "a key of an env template": {
      driver: "exec",
      task: env('URL = "db://${HOST}"') + envTemplate('HOST={{ key "h" }}'),
      at: "URL",
    },
    "the image's PATH": { task: env('PATH = "/opt/bin:${PATH}"'), at: "PATH" },
    "the job's meta in a tag": {
      group: TEAM + service('tags = ["${meta.team}"]'),
      at: "tags",
      says: "NOMAD_META_team",
    },
    "bare words": { task: env("LEVEL = INFO", "HOST = db.internal"), at: ["LEVEL", "HOST"], says: "quotes" },
    "a bare word in a local": { top: "locals {\nstage = prod\n}", task: env("STAGE = local.stage"), at: "STAGE" },
    "spaces in the braces": { task: env('A = "${ NOMAD_DC }"'), at: "A =", says: "`${NOMAD_DC}`" },
    brackets: { task: env('A = "${attr["kernel.name"]}"'), at: "A =", says: "`${attr.kernel.name}`" },
  },
  accepts: {
    "the same names in config": { config: image('args = ["${A}", "${B}"]'), task: env('A = "1"') + envTemplate("B=2") },
    "the host's PATH": { driver: "raw_exec", task: env('PATH = "/opt/bin:${PATH}"') },
    "a placeholder for the application": { task: env('FORMAT = "${level}"') },
    "holes of an outside tool": { task: env('DOMAIN = "${DOMAIN}"', 'URL = "https://${DOMAIN}"') },
    "bare run-time names": { task: env("A = NOMAD_DC", "B = node.class", "C = meta.rack", "D = true") },
    "a key that the job is placed by": {
      job: `${TEAM}constraint {\nattribute = "\${meta.team}"\nvalue = "a"\n}`,
      task: env('A = "${meta.team}"'),
    },
    "a service's label in a job that is placed by the node's metadata": {
      job: `${TEAM}constraint {\nattribute = "\${meta.pool}"\nvalue = "a"\n}`,
      group: service('meta {\nteam = "${meta.team}"\n}'),
    },
    "a key that is copied from the node": { job: 'meta {\nrack = "${meta.rack}"\n}', task: env('A = "${meta.rack}"') },
  },
});

it.each([
  ["hcl/missing-var-prefix", { top: 'variable "tag" {}', config: 'image = "acme/app:${tag}"' }],
  ["hcl/missing-var-prefix", { top: 'variable "tag" {}', task: env("TAG = tag") }],
  ["env/undefined-runtime-variable", { config: image('args = ["${NOMAD_PORT_http}"]') }],
  ["env/undefined-runtime-variable", { task: env("A = node.name") }],
  ["driver/config-interpolation", { config: image('args = ["${JOB}"]') }],
  ["env/unresolved-reference", { task: env('JOB = "a"', 'B = "${JOB}"') }],
])("gives one mistake to %s alone", async (rule, job) => {
  const only = ["env/*", "hcl/missing-var-prefix", "driver/config-interpolation", "service/shorthand-outside-name"];
  expect((await lint(job, { only })).map((finding) => finding.rule)).toEqual([rule]);
});

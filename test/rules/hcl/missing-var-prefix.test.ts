import { testRule } from "../../support/lint.js";
import { env, image, template } from "../../support/networks.js";

const top =
  'variable "tag" {\ndefault = "1"\n}\nvariable "env" {}\nvariable "meta" {}\nlocals {\ndb = { host = "a" }\n}';

testRule("hcl/missing-var-prefix", {
  reports: {
    "a bare name": { top, job: "datacenters = [env]", at: "datacenters", says: "`var.env`" },
    "a field of a local": { top, task: env('A = "${db.host}"'), at: "A =", says: "`local.db.host`" },
    "a plural prefix": { top, task: env("A = vars.tag", "B = locals.db"), at: ["A =", "B ="], says: "`var.tag`" },
    "a name inside a local": { top: `${top}\nlocals {\nimage = "app:\${tag}"\n}`, at: "app:" },
    "a name in a template's data": { top, task: template("a = 1\ntag=${tag}"), at: "tag=" },
    "a key that takes its own name": { top, task: env('tag = "${tag}"'), at: "tag =" },
  },
  accepts: {
    "a run-time root": { top, task: env('A = "${meta.rack}"') },
    "an escaped name": { top, task: template("$${tag}") },
    "the name of a loop": { top, config: image('args = [for tag in ["a"] : "${tag}"]') },
    "the name of an iterator": {
      top,
      task: 'dynamic "service" {\nfor_each = ["a"]\niterator = tag\ncontent {\nname = tag.value\n}\n}',
    },
    "a shell variable": { top, task: template("#!/bin/sh\ntag=$1\necho ${tag}") },
    "a variable that a script may load": { top, task: template("#!/bin/sh\n. /etc/release\necho ${tag}") },
    "a name that the task defines": { top, config: image('args = ["${tag}"]'), task: env("tag = var.tag") },
  },
});

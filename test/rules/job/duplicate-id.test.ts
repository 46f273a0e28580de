import { exampleText } from "../../../src/engine/example.js";
import { testRule } from "../../support/lint.js";

const files = { "a.nomad": exampleText({}) };
const environments = (text: string) => ({ ".nomad-lint.yaml": `environments: { ${text} }` });

testRule("job/duplicate-id", {
  reports: {
    "the second file": { files, at: 'job "shop"', says: "a.nomad" },
    "once over all environments": { files: { ...files, ...environments("a: {}, b: {}") }, at: 'job "shop"' },
  },
  accepts: {
    "another namespace": { files, job: 'namespace = "prod"' },
    "another region": { files, job: 'region = "eu"' },
    "an unknown namespace": { files, top: 'variable "x" {}', job: "namespace = var.x" },
    "one file in two environments": { files: environments("a: {}, b: {}") },
    "files of different environments": {
      files: { ...files, ...environments("a: { files: [a.nomad] }, b: { files: [job.nomad.hcl] }") },
    },
  },
});

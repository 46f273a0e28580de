import { testRule } from "../../support/lint.js";

testRule("resources/explicit", {
  reports: { "CPU alone": { task: "resources {\ncpu = 200\n}", at: "resources", says: "of 300 MB" } },
  accepts: {
    cores: { task: "resources {\ncores = 1\nmemory = 300\n}" },
    "an unknown amount": { top: 'variable "memory" {}', task: "resources {\ncpu = 100\nmemory = var.memory\n}" },
  },
});

import { testRule } from "../../support/lint.js";
import { template, UNKNOWN, withSecret, withVariable } from "../../support/templates.js";

const job = 'type = "batch"\nperiodic {\ncrons = ["@daily"]\n}';
const SECRET = withSecret("{{ .Data.data.key }}");

testRule("periodic/noop-change-mode", {
  reports: {
    "the default mode": { job, task: template(SECRET), at: "template {", says: "the default" },
    "a written restart": { job, task: template(withVariable(""), 'change_mode = "restart"'), at: "change_mode" },
    "a vault block, on request": { job, task: "vault {}", options: { vault: true }, at: "vault" },
  },
  accepts: {
    "a job that is not periodic": { job: 'type = "batch"', task: template(SECRET) },
    "a template without secrets": { job, task: template('secret {{ key "a" }}') },
    "a template that renders once": { job, task: template(SECRET, "once = true") },
    "an unknown mode": { top: UNKNOWN, job, task: template(SECRET, "change_mode = var.x") },
    "a vault block by default": { job, task: "vault {}" },
  },
});

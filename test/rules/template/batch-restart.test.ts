import { testRule } from "../../support/lint.js";
import { template, withSecret } from "../../support/templates.js";

const KEY = '{{ key "a" }}';
const BATCH = 'type = "batch"';
const PERIODIC = `${BATCH}\nperiodic {\ncrons = ["@daily"]\n}`;

testRule("template/batch-restart", {
  reports: {
    "a key": { job: BATCH, task: template(KEY), at: "key" },
    "a secret in a sysbatch job": { job: 'type = "sysbatch"', task: template(withSecret("")), at: "with secret" },
    "a service in a periodic job": { job: PERIODIC, task: template('{{ service "a" }}'), at: "service" },
  },
  accepts: {
    "a service job": { task: template(KEY) },
    "static text": { job: BATCH, task: template('{{ env "A" }}') },
    "a written mode": { job: BATCH, task: template(KEY, 'change_mode = "restart"') },
    "a template that renders once": { job: BATCH, task: template(KEY, "once = true") },
    "a sidecar": { job: BATCH, task: `lifecycle {\nhook = "prestart"\nsidecar = true\n}\n${template(KEY)}` },
    "what the periodic rule reports": { job: PERIODIC, task: template(KEY + withSecret("")) },
  },
});

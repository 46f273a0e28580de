import { testRule } from "../../support/lint.js";
import { otherTask } from "../../support/placement.js";

const BATCH = 'type = "batch"';
const hook = (name: string, sidecar = false) => `lifecycle {\nhook = "${name}"\nsidecar = ${sidecar}\n}\n`;
const running = (command: string) => `image = "acme/tool:1"\ncommand = "sh"\nargs = ["-c", "${command}"]`;

testRule("lifecycle/never-completes", {
  reports: {
    "a poststop sidecar in a batch job": {
      job: BATCH,
      group: otherTask("a", hook("poststop", true)),
      at: "sidecar",
      says: "cannot be their sidecar",
    },
    "a poststart leader of a service": { group: otherTask("a", `leader = true\n${hook("poststart")}`), at: "leader" },
    "a prestart task that waits for ever": {
      group: otherTask("a", hook("prestart"), running("setup; sleep infinity")),
      at: "hook",
    },
  },
  accepts: {
    "a poststart leader of a batch job": { job: BATCH, group: otherTask("a", `leader = true\n${hook("poststart")}`) },
    "a sidecar that leads": {
      group: otherTask("a", `leader = true\n${hook("prestart", true)}`, running("sleep infinity")),
    },
  },
});

testRule("lifecycle/helper-holds-batch", {
  reports: {
    "a proxy by its name": { job: BATCH, group: otherTask("sql-proxy"), at: "sql-proxy" },
    "a shipper by its program": {
      job: BATCH,
      group: otherTask("side", "", 'image = "acme/tool:1"\ncommand = "/bin/fluentd"'),
      at: "side",
    },
    "a numbered helper": { job: BATCH, group: otherTask("log-shipper-2"), at: "log-shipper" },
    "a task that follows a file": {
      job: BATCH,
      group: otherTask("side", "", running("tail -F /alloc/out.log")),
      at: "side",
    },
    "a server by its image": { job: BATCH, group: otherTask("cache", "", 'image = "redis:7"'), at: "cache" },
  },
  accepts: {
    "a leader": { job: BATCH, group: otherTask("proxy"), task: "leader = true" },
    "finite tasks": { job: BATCH, group: otherTask("proxy-report") },
    "a database's client": { job: BATCH, group: otherTask("dump", "", 'image = "postgres:17"\ncommand = "pg_dump"') },
    "a service": { group: otherTask("proxy") },
  },
});

testRule("lifecycle/init-per-allocation", {
  reports: {
    "an image": {
      group: `count = 2\n${otherTask("schema", hook("prestart"), 'image = "flyway/flyway:9"')}`,
      at: "schema",
    },
    "a command": {
      group: `count = 2\n${otherTask("init", hook("prestart"), running("rails db:migrate"))}`,
      at: "init",
    },
  },
  accepts: {
    "one copy": { group: otherTask("migrate", hook("prestart")) },
    "a wait": { group: `count = 2\n${otherTask("await-migrations", hook("prestart"))}` },
    "the index in env": {
      group: `count = 2\n${otherTask("migrate", `${hook("prestart")}env {\nN = NOMAD_ALLOC_INDEX\n}`)}`,
    },
  },
});

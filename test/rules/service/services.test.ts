import { testRule } from "../../support/lint.js";
import { bridge, check, env, service, sidecar, UNSET } from "../../support/networks.js";

const DRIVER_CHECK = check('address_mode = "driver"');

testRule("service/check-address-mode", {
  reports: { "a check of a group": { group: service('port = "80"', DRIVER_CHECK), at: "address_mode" } },
  accepts: {
    "a check of a task": { task: service('port = "80"', DRIVER_CHECK) },
    "a service with a task, which the server refuses": { group: service('task = "app"', DRIVER_CHECK) },
    "a Nomad service, which the server refuses": { group: service('provider = "nomad"', DRIVER_CHECK) },
  },
});

testRule("service/shorthand-outside-name", {
  reports: {
    "a canary tag": { task: service('canary_tags = ["${TASK}"]'), at: "canary_tags", says: "NOMAD_TASK_NAME" },
    "metadata of a group's service": { group: service('meta {\nid = "${BASE}"\n}'), at: "id =", says: "}-group" },
    "a check's name": { group: service(check('name = "${JOB}-up"')), at: "-up" },
    "an env value": { task: env('GROUP = "${TASKGROUP}"'), at: "GROUP" },
  },
  accepts: {
    "a service's name": { task: 'service {\nname = "${BASE}"\n}' },
    "a variable that the task defines": { task: env('JOB = "x"') + service('tags = ["${JOB}"]') },
    "a script's own variable": { task: service('check {\ntype = "script"\nargs = ["-c", "JOB=1; echo ${JOB}"]\n}') },
  },
});

const DELAY = 'shutdown_delay = "5s"\n';

testRule("service/shutdown-delay", {
  reports: {
    "a group once": { group: service() + service('port = "80"'), at: "service", says: "in the group" },
    "a task, which the group's delay does not help": {
      group: DELAY,
      task: service(),
      at: "service",
      says: "in the task",
    },
    "a proxy whose own delay is gone": {
      group: bridge() + service("connect {\nsidecar_service {}\nsidecar_task {}\n}"),
      at: "service",
    },
  },
  accepts: {
    "a group whose task waits": { group: service(), task: DELAY },
    "a Connect proxy, which waits by default": { group: bridge() + service(sidecar()) },
    "a delay that is not known": { top: UNSET, task: `shutdown_delay = var.given\n${service()}` },
    "a batch job": { job: 'type = "batch"', group: service() },
  },
});

const options = { requireCheckRestart: true };

testRule("service/health-check", {
  reports: {
    "a task's service": { task: service(), at: "service" },
    "checks that restart nothing, if asked": { options, group: service(check()), at: "service", says: "check_restart" },
  },
  accepts: {
    "an inherited check_restart": { options, group: service(check(), "check_restart {\nlimit = 3\n}") },
    "checks that are not known": {
      options,
      top: UNSET,
      group: service('dynamic "check" {\nfor_each = var.given\ncontent {}\n}'),
    },
    "a service that only holds upstreams": { group: bridge() + service(sidecar()) },
  },
});

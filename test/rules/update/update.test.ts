import { testRule } from "../../support/lint.js";

const pulling = (timeout: string) => `image = "acme/app:1"\nimage_pull_timeout = "${timeout}"`;
const SHORT = 'update {\nhealthy_deadline = "2m"\n}';

testRule("update/deadline-below-pull", {
  reports: {
    "a long pull": { driver: "podman", config: pulling("15m"), at: "image_pull_timeout" },
    "no time to settle": { job: SHORT, config: pulling("2m"), at: "healthy_deadline" },
  },
  accepts: {
    "the defaults, written out": { config: pulling("5m") },
    "no timeout": { job: SHORT },
    "batch work": { job: 'type = "batch"', config: pulling("15m") },
  },
});

testRule("update/auto-revert", {
  reports: {
    "a job once for all its groups": { job: 'group "other" {}', at: 'job "shop"' },
    "a group that turns it off": {
      job: "update {\nauto_revert = true\n}",
      group: "update {\nauto_revert = false\n}",
      at: "false",
    },
  },
  accepts: {
    "an inherited setting": { job: "update {\nauto_revert = true\n}", group: "update {\ncanary = 1\n}" },
    "no deployments": { job: "update {\nmax_parallel = 0\n}" },
  },
});

import { testRule } from "../../support/lint.js";
import { comparing } from "../../support/placement.js";

const CANARY = "update {\ncanary = 1\n}\n";
const PER_DATACENTER = 'constraint {\ndistinct_property = "${node.datacenter}"\n}\n';
const PER_HOST = "constraint {\ndistinct_hosts = true\n}\n";
const PINNED = comparing("${node.unique.name}", "=", "edge-1");

testRule("placement/canary-cannot-fit", {
  reports: {
    "inherited settings": { job: `datacenters = ["a"]\n${CANARY}${PER_DATACENTER}`, at: "distinct_property" },
    "a limit that groups share": {
      job: `datacenters = ["a", "b"]\n${PER_DATACENTER}group "other" {}`,
      group: CANARY,
      at: "distinct_property",
    },
    "distinct hosts on one node": { group: CANARY + PER_HOST + PINNED, at: "distinct_hosts" },
  },
  accepts: {
    "a spare datacenter": { job: 'datacenters = ["a", "b"]', group: CANARY + PER_DATACENTER },
    wildcards: { job: 'datacenters = ["a*"]', group: CANARY + PER_DATACENTER },
    "no canary": { job: 'datacenters = ["a"]', group: PER_DATACENTER },
    "any number of hosts": { group: CANARY + PER_HOST },
  },
});

testRule("placement/spread-replicas", {
  reports: {
    "distinct_hosts that is off": { group: "count = 2\nconstraint {\ndistinct_hosts = false\n}", at: "count" },
  },
  accepts: {
    "a constraint of the job": { job: PER_HOST, group: "count = 2" },
    "a static port": { group: 'count = 2\nnetwork {\nport "http" {\nstatic = 80\n}\n}' },
    "one node": { group: `count = 2\n${PINNED}` },
    "batch work": { job: 'type = "batch"', group: "count = 2" },
  },
});

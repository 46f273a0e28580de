import { testRule } from "../../support/lint.js";
import { block, UNDECIDED, UNSET } from "./parts.js";

const options = { required: ["owner"], patterns: { owner: "team-.+" } };
const owner = (value: string) => block("meta", `owner = "${value}"`);

testRule("policy/meta", {
  reports: {
    "a missing key, once": { options, at: "job", says: "lacks" },
    "the one task without it": {
      options,
      task: owner("team-a"),
      group: block('task "b"', 'driver = "exec"'),
      at: 'task "b"',
    },
    "an empty value": { options, job: owner(""), at: "owner", says: "empty" },
    "a malformed override": { options, job: owner("team-a"), task: owner("my-team-a"), at: "my-team-a" },
    "an unknown value": { unverified: true, options, top: UNSET, job: owner("${var.x}"), at: "owner", says: UNDECIDED },
    "a wrong start": { options, top: UNSET, job: owner("sam-${var.x}"), at: "owner", says: "malformed" },
  },
  accepts: {
    "a key of the job": { options, job: owner("team-a") },
    "a key of every group": { options, group: owner("team-a") },
    "a start that decides": { options, top: UNSET, job: owner("team-a${var.x}") },
  },
});

const service = (name: string) => ({
  options: { service: "shop-[a-z]+" },
  group: block("service", `name = "${name}"`),
});

testRule("policy/names", {
  reports: {
    "a match of only a part": { options: { job: "sho" }, at: "job" },
    "a job's other name": { options: { job: "[a-z]+" }, job: 'name = "Shop"', at: "Shop" },
    "groups and tasks": { options: { group: "x", task: "x" }, at: ["group", "task"] },
    "a name from the node": { unverified: true, ...service("shop-${node.class}"), at: "name", says: UNDECIDED },
  },
  accepts: {
    "shorthands that fit": service("${JOB}-${NOMAD_GROUP_NAME}"),
    "a default name that fits": { options: { service: "shop-web" }, group: "service {}" },
  },
});

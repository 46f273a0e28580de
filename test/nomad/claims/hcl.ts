import { batch, BOTH, FOREVER, service, type Claim } from "../harness/index.js";
import { killEvent, placement, verdict } from "../harness/observers.js";

const printing = (value: string, top?: string) => batch("echo $VALUE", { top, task: `env {\nVALUE = ${value}\n}` });
const RELEASE = 'variable "release" {\ndefault = "1.4.2"\n}';
const EDGE = 'attribute = "${node.class}"\nvalue = "edge"';
const withVolume = (type: string) =>
  batch("true", { group: `volume "data" {\ntype = "${type}"\nsource = "absent"\n}` });

export default [
  {
    rule: "hcl/duration-without-unit",
    that: "the number is nanoseconds",
    versions: BOTH,
    observe: killEvent,
    bad: { job: service(FOREVER, { task: "kill_timeout = 20" }), sees: /Waiting 20ns/ },
    good: { job: service(FOREVER, { task: 'kill_timeout = "20s"' }), sees: /Waiting 20s/ },
  },
  {
    rule: "hcl/function-on-runtime-value",
    that: "a comparison is false whatever the node",
    versions: BOTH,
    bad: { job: printing('attr.kernel.name == "linux" ? "linux" : "other"'), sees: "other" },
    good: { job: printing("attr.kernel.name"), sees: "linux" },
  },
  {
    rule: "hcl/function-on-runtime-value",
    that: "`upper` spoils the name",
    bad: { job: printing("upper(node.datacenter)"), sees: "${NODE.DATACENTER}" },
    good: { job: printing('format("in-%s", node.datacenter)'), sees: "in-dc1" },
  },
  {
    rule: "hcl/ignored-setting",
    that: "a test beside distinct_hosts is lost",
    versions: BOTH,
    observe: placement,
    // Nomad 1.6 keeps a job apart from those of the same ID in every namespace.
    bad: {
      job: batch("true", { job: 'id = "apart"', group: `constraint {\n${EDGE}\ndistinct_hosts = true\n}` }),
      sees: "placed",
    },
    good: {
      job: batch("true", { group: `constraint {\n${EDGE}\n}\nconstraint {\ndistinct_hosts = true\n}` }),
      sees: /unplaced: .*node.class/,
    },
  },
  {
    rule: "hcl/ignored-setting",
    that: "a volume of another type is dropped",
    versions: BOTH,
    observe: placement,
    bad: { job: withVolume("Host"), sees: "placed" },
    good: { job: withVolume("host"), sees: /unplaced: .*host volumes/ },
  },
  {
    rule: "hcl/missing-var-prefix",
    that: "the name is passed on as text",
    versions: BOTH,
    bad: { job: printing('"v${release}"', RELEASE), sees: "v${release}" },
    good: { job: printing('"v${var.release}"', RELEASE), sees: "v1.4.2" },
  },
  {
    rule: "hcl/unused-variable",
    that: "the job is refused until the variable has a value",
    versions: BOTH,
    observe: verdict,
    bad: { job: batch("true", { top: 'variable "release" {}' }), sees: /refused: .*Unset variable/ },
    good: { job: batch("true"), sees: "accepted" },
  },
] satisfies Claim[];

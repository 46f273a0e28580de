import { BOTH, FOREVER, service, type Claim } from "../harness/index.js";
import { placement, placementOfUpdate } from "../harness/observers.js";

const test = (attribute: string, operator: string, value: string) =>
  `constraint {\nattribute = "${attribute}"\noperator = "${operator}"\nvalue = "${value}"\n}`;
const constrained = (group: string, job?: string) => service(FOREVER, { job, group });

const neverMatches = (that: string, bad: string, good: string): Claim => ({
  rule: "placement/never-matches",
  that,
  versions: BOTH,
  observe: placement,
  bad: { job: constrained(bad, 'meta {\ndc = "dc1"\n}'), sees: /^unplaced/ },
  good: { job: constrained(good), sees: "placed" },
});

const LINUX = test("${attr.kernel.name}", "=", "linux");
const IN_DC1 = test("${node.datacenter}", "=", "dc1");
const limitedTo = (limit: number) =>
  constrained(
    `${test("${node.datacenter}", "distinct_property", `${limit}`)}\nupdate {\ncanary = 1\n}`,
    'datacenters = ["dc1"]',
  );

export default [
  neverMatches("a value that no node has", test("${attr.kernel.name}", "=", "Linux"), LINUX),
  neverMatches("an attribute without braces", test("attr.kernel.name", "=", "linux"), LINUX),
  neverMatches(
    "a slip in an attribute",
    test("${attr.hostname}", "regexp", "."),
    test("${attr.unique.hostname}", "regexp", "."),
  ),
  neverMatches("a run-time variable", test("${node.datacenter}", "=", "${NOMAD_META_dc}"), IN_DC1),
  neverMatches("two values for one attribute", `${IN_DC1}\n${test("${node.datacenter}", "=", "dc2")}`, IN_DC1),
  {
    rule: "placement/no-effect",
    that: "the node that was to be avoided is used",
    versions: BOTH,
    observe: placement,
    bad: { job: constrained(test("${attr.kernel.name}", "!=", "Linux")), sees: "placed" },
    good: { job: constrained(test("${attr.kernel.name}", "!=", "linux")), sees: /^unplaced/ },
  },
  {
    rule: "placement/version-comparison",
    that: "1.11 comes before 1.9",
    observe: placement,
    bad: { job: constrained(test("${attr.nomad.version}", ">=", "1.9.0")), sees: /^unplaced/ },
    good: { job: constrained(test("${attr.nomad.version}", "semver", ">= 1.9.0")), sees: "placed" },
  },
  {
    rule: "placement/canary-cannot-fit",
    that: "the canary is not placed",
    observe: placementOfUpdate,
    bad: { job: limitedTo(1), sees: /unplaced: distinct_property/ },
    good: { job: limitedTo(2), sees: "placed" },
  },
  {
    rule: "placement/spread-replicas",
    that: "one node takes every copy",
    observe: placement,
    bad: { job: constrained("count = 3"), sees: "placed" },
    good: { job: constrained("count = 3\nconstraint {\ndistinct_hosts = true\n}"), sees: "unplaced: distinct_hosts" },
  },
] satisfies Claim[];

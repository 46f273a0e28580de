import { testRule } from "../../support/lint.js";
import { block, LATER, sidecar, SYSBATCH, SYSTEM } from "./blocks.js";

const CLASS = 'attribute = "${node.class}"';
const constraint = (...lines: string[]) => block("constraint", CLASS, ...lines);
const affinity = (...lines: string[]) => block("affinity", CLASS, ...lines);
const spread = (...lines: string[]) => block("spread", CLASS, ...lines);
const target = (label: string, percent: number) => block(`target "${label}"`, `percent = ${percent}`);
const device = (body: string) => block("resources", block('device "gpu"', body));
const testing = (attribute: string) => block("constraint", `attribute = "${attribute}"`, 'value = "x"');

testRule("valid/placement", {
  reports: {
    "an unknown operator": { job: constraint('operator = "regex"'), at: "operator", says: "Did you mean `regexp`" },
    "an empty constraint once": { group: "constraint {}", at: "constraint", says: "`attribute`" },
    "an attribute without braces": { job: testing("$meta.rack"), at: "attribute" },
    "text after an attribute": { job: testing("${meta.rack}-a"), at: "attribute" },
    "an attribute that nodes lack": { job: testing("${node.region}"), at: "attribute", says: "node.pool" },
    "a comparison without a value": { task: constraint(), at: "constraint", says: '"=" by default' },
    "a shorthand that does nothing": {
      job: constraint('is_set = "true"'),
      at: "constraint",
      says: 'operator = "is_set"',
    },
    "a value with is_set": { job: constraint('operator = "is_set"', 'value = "1"'), at: "value" },
    "a lookahead": { job: constraint('regexp = "a(?=b)"'), at: "regexp" },
    "a short group name in 1.6.8": { job: constraint('regexp = "(?<n>a)"'), nomadVersion: "1.6.8", at: "regexp" },
    "a short group name in 1.7.5": {
      job: constraint('regexp = "(?<n>a)"'),
      nomadVersion: "1.7.5",
      at: "regexp",
      says: "1.7.6",
    },
    "a bad version": { job: constraint('version = "new"'), at: "version" },
    "no version": { job: constraint('operator = "version"'), at: "constraint" },
    "a pessimistic semver": { job: constraint('semver = "~> 1.2.0"'), at: "semver" },
    "a limit of 0": { job: block("constraint", 'distinct_property = "${meta.rack}"', 'value = "0"'), at: "value" },
    "distinct hosts in a task": { task: block("constraint", "distinct_hosts = true"), at: "distinct_hosts" },
    "distinct hosts in a device": { task: device(block("constraint", "distinct_hosts = true")), at: "distinct_hosts" },
    "a device of a sidecar": { group: sidecar(device(constraint())), at: "constraint" },
    "is_set in an affinity": { job: affinity('operator = "is_set"'), at: "operator" },
    "an affinity without an attribute": { job: block("affinity", 'value = "a"'), at: "affinity" },
    "an affinity without a value": { job: affinity(), at: "affinity" },
    "an affinity's bad pattern": { job: affinity('regexp = "("'), at: "regexp" },
    "a weight that wraps to 0": { job: affinity('value = "a"', "weight = 512"), at: "weight", says: "as 0" },
    "a weight below -100": { job: affinity('value = "a"', "weight = -101"), at: "weight" },
    "each preference of a system job": { job: `${SYSTEM}\n${spread()}`, task: affinity(), at: ["spread", "affinity"] },
    "a spread without an attribute": { job: "spread {}", at: "spread" },
    "a spread's weight": { job: spread("weight = 0"), at: "weight" },
    "a repeated target": { job: spread(target("a", 10), target("a", 20)), at: 'target "a"' },
    "one excessive share once": { job: spread(target("a", 120), target("b", 20)), at: "120" },
    "shares past 100": { job: spread(target("a", 70), target("b", 31)), at: "31", says: "101" },
  },
  accepts: {
    "a literal attribute": { job: testing("linux") },
    "any attribute before 1.11.2": { job: testing("${node.region}"), nomadVersion: "1.11.1" },
    "any attribute in an affinity": {
      job: block("affinity", 'attribute = "${node.region}"', 'value = "a"', "weight = -100"),
    },
    "distinct hosts with any value": { group: block("constraint", 'operator = "distinct_hosts"', 'value = "maybe"') },
    "a limit": { job: block("constraint", 'distinct_property = "${meta.rack}"', 'value = "02"') },
    "is_set alone": { job: constraint('operator = "is_set"') },
    "an empty pattern": { job: constraint('operator = "regexp"') },
    "a short group name in 1.6.9": { job: constraint('regexp = "(?<n>a)"'), nomadVersion: "1.6.9" },
    "a pessimistic version": { job: constraint('version = "~> 1.2, != 1.3"') },
    "preferences in a sysbatch job": { job: `${SYSBATCH}\n${spread(target("a", 70), target("b", 30))}` },
    "a device's affinity in a system job": { job: SYSTEM, task: device(affinity('value = "a"')) },
    "an unknown operator or value": {
      top: LATER,
      job: constraint("operator = var.later"),
      group: constraint("regexp = var.later"),
    },
    "a block that may not exist": {
      top: LATER,
      job: `${SYSTEM}\n${block('dynamic "spread"', "for_each = var.later", "content {}")}`,
    },
  },
});

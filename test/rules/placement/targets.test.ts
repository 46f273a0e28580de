import { testRule } from "../../support/lint.js";
import { comparing } from "../../support/placement.js";

const equal = (attribute: string, value: string) => comparing(attribute, "=", value);

testRule("placement/never-matches", {
  reports: {
    "an attribute without ${}": {
      job: equal("attr.kernel.name", "linux"),
      at: "attribute",
      says: '"${attr.kernel.name}"',
    },
    "a key from a local": {
      top: 'locals {\nkey = "kernel.name"\n}',
      job: equal("${local.key}", "linux"),
      at: "attribute",
    },
    "a missing unique and an underscore": { job: equal("${attr.network.ip_address}", "a"), at: "attribute" },
    "a bare key": { task: equal("hostname", "a"), at: "attribute", says: "attr.unique.hostname" },
    "a literal attribute under a pattern": { group: comparing("node.class", "regexp", "^web"), at: "attribute" },
    "a literal attribute and an unknown value": {
      top: 'variable "rack" {}',
      group: equal("meta.rack", "${var.rack}"),
      at: "attribute",
    },
    "a run-time variable": {
      group: equal("${meta.tier}", "${NOMAD_META_tier}"),
      at: "value",
      says: "until the task starts",
    },
    "an unquoted word": {
      group: "constraint {\nattribute = attr.kernel.name\nvalue = linux\n}",
      at: "value",
      says: "in quotes",
    },
    "text before a reference": { group: equal("${meta.zone}", "z-${node.datacenter}"), at: "value" },
    "two references in one text": {
      group: equal("${attr.kernel.name}/${attr.cpu.arch}", "linux/arm"),
      at: "attribute",
    },
    "a missing unique": {
      job: equal("${attr.network.ip-address}", "10.0.0.1"),
      at: "attribute",
      says: "attr.unique.network",
    },
    "a misplaced unique": {
      job: equal("${attr.consul.unique.name}", "a"),
      at: "attribute",
      says: "attr.unique.consul",
    },
    "a missing unique that the server refuses": {
      job: equal("${node.name}", "a"),
      at: "attribute",
      says: "node.unique.name",
    },
    "a surplus unique": { job: equal("${attr.unique.kernel.name}", "linux"), at: "attribute" },
    "a node field as an attribute": { job: equal("${attr.node.class}", "a"), at: "attribute", says: "${node.class}" },
    "a misspelt attribute": { job: comparing("${attr.kernal.name}", "is_set"), at: "attribute" },
    "a device's attribute outside a device": {
      task: equal("${device.model}", "T4"),
      at: "attribute",
      says: "`device` block",
    },
    "a target that older servers accept": { nomadVersion: "1.9.0", job: equal("${node.name}", "a"), at: "attribute" },
    "a list of uname's architectures": {
      job: comparing("${attr.cpu.arch}", "set_contains_any", "x86_64,aarch64"),
      at: "value",
    },
    "swapped sides": { job: equal("Linux", "${attr.kernel.name}"), at: "attribute" },
    "a datacenter that the job leaves out": {
      job: `datacenters = ["a"]\n${equal("${node.datacenter}", "b")}`,
      at: "value",
    },
    "another node pool": { job: `node_pool = "a"\n${equal("${node.pool}", "b")}`, at: "value" },
    "two values across levels": { job: equal("${meta.a}", "x"), task: comparing("${meta.a}", "is", "y"), at: '"y"' },
    "a value and its negation": {
      job: comparing("${meta.a}", "!=", "x"),
      group: comparing("${meta.a}", "==", "x"),
      at: "value",
    },
    "a value of what must be unset": {
      job: comparing("${meta.a}", "is_not_set"),
      group: equal("${meta.a}", "x"),
      at: "value",
    },
    "a dynamic block": {
      group:
        'dynamic "constraint" {\nfor_each = ["a", "b"]\ncontent {\nattribute = "${node.class}"\nvalue = constraint.value\n}\n}',
      at: "value",
    },
    "API JSON": {
      filename: "job.json",
      source: JSON.stringify(
        {
          Job: {
            ID: "shop",
            Constraints: [{ LTarget: "${attr.cpu.arch}", Operand: "=", RTarget: "x86_64" }],
            TaskGroups: [],
          },
        },
        null,
        2,
      ),
      at: "x86_64",
    },
    "a literal distinct_property": {
      group: 'count = 2\nconstraint {\ndistinct_property = "meta.rack"\n}',
      at: "distinct_property",
    },
  },
  accepts: {
    "a literal attribute with an interpolated value": { job: comparing("a,b", "set_contains", "${node.class}") },
    "a switch": { top: 'variable "on" {\ndefault = "no"\n}', job: equal("${var.on}", "yes") },
    "two attributes": { job: equal("${meta.home}", "${node.datacenter}") },
    "uname's name for kernel.arch": { job: equal("${attr.kernel.arch}", "x86_64") },
    "a list with one real architecture": { job: comparing("${attr.cpu.arch}", "regexp", "x86_64|amd64") },
    "open-ended attributes": {
      job: [
        "driver.lxc.x",
        "plugins.cni.version.bridge",
        "platform.aws.hostname",
        "consul.eu.version",
        "numa.node1.cores",
        "acme.rack",
      ]
        .map((key) => equal(`\${attr.${key}}`, "1"))
        .join(""),
    },
    "is_not_set on an unknown attribute": { job: comparing("${attr.hostname}", "is_not_set") },
    "several exclusions": { job: comparing("${node.class}", "!=", "a") + comparing("${node.class}", "!=", "b") },
    "different values in different groups": {
      job: `group "other" {\n${equal("${node.class}", "a")}}`,
      group: equal("${node.class}", "b"),
    },
    "a datacenter under a wildcard": { job: `datacenters = ["eu-*"]\n${equal("${node.datacenter}", "eu-1")}` },
    "a pool that the namespace may choose": { job: equal("${node.pool}", "gpu") },
    "an unknown value": { top: 'variable "arch" {}', job: equal("${attr.cpu.arch}", "${var.arch}") },
    "what the server refuses, if nothing can be added": { job: equal("${node.rack}", "a") },
    "a forgotten var.": { top: 'variable "tier" {\ndefault = "a"\n}', job: equal("${meta.tier}", "${tier}") },
  },
});

testRule("placement/no-effect", {
  reports: {
    "a negated literal": { job: comparing("node.class", "!=", "gpu"), at: "attribute" },
    "an excluded architecture that does not exist": {
      job: comparing("${attr.cpu.arch}", "!=", "aarch64"),
      at: "value",
    },
    "is_set on a field of every node": { job: comparing("${node.class}", "is_set"), at: "operator" },
    "an affinity for an unknown name": {
      task: comparing("${node.name}", "=", "a", "affinity"),
      at: "attribute",
      says: "node.unique.name",
    },
    "a spread over a literal": { group: 'spread {\nattribute = "node.datacenter"\n}', at: "attribute" },
    "a spread over a client-only name": { job: 'spread {\nattribute = "${node.region}"\n}', at: "attribute" },
  },
  accepts: {
    "affinities that disagree": {
      job: comparing("${node.class}", "=", "a", "affinity") + comparing("${node.class}", "=", "b", "affinity"),
    },
    "a device's affinity": {
      task: `resources {\ndevice "gpu" {\n${comparing("${device.model}", "=", "T4", "affinity")}}\n}`,
    },
    "a constraint that blocks placement": { job: equal("node.class", "gpu") },
    "a spread over node meta": { job: 'spread {\nattribute = "${meta.rack}"\n}' },
  },
});

import { testRule } from "../../support/lint.js";
import { block, UNDECIDED, UNSET } from "./parts.js";

const europe = { allowedDatacenters: ["eu-*"] };
const two = { minDatacenters: 2 };

testRule("policy/placement", {
  reports: {
    "a datacenter off the list": { options: europe, job: 'datacenters = [\n"eu-1",\n"us-1",\n]', at: "us-1" },
    "the default of all datacenters": { options: europe, at: "job", says: "sets no `datacenters`" },
    "a wildcard that reaches a denied one": {
      options: { deniedDatacenters: ["eu-2"] },
      job: 'datacenters = ["eu*"]',
      at: "eu*",
    },
    "one datacenter named twice": {
      options: two,
      job: 'datacenters = ["a", "a"]',
      at: "datacenters",
      says: "1 datacenter",
    },
    "the default as too few": { options: two, at: "job", says: "wildcard counts as one" },
    "an unknown second": {
      unverified: true,
      options: two,
      top: UNSET,
      job: 'datacenters = ["a", var.x]',
      at: "datacenters",
      says: UNDECIDED,
    },
    "the pool of all nodes": { options: { deniedNodePools: ["gpu"] }, job: 'node_pool = "all"', at: "node_pool" },
    "the default region": { options: { allowedRegions: ["eu"] }, at: "job", says: "With no `region`" },
    "a region's own datacenters": {
      options: europe,
      job: `datacenters = ["eu-1"]\n${block("multiregion", block('region "us"', 'datacenters = ["us-1"]'))}`,
      at: "us-1",
    },
  },
  accepts: {
    "a narrower wildcard": { options: europe, job: 'datacenters = ["eu-west-*"]' },
    "enough known ones": { options: two, top: UNSET, job: 'datacenters = ["a", "b", var.x]' },
    "a known start": { options: europe, top: UNSET, job: 'datacenters = ["eu-${var.x}"]' },
  },
});

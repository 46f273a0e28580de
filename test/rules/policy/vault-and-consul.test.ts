import { testRule } from "../../support/lint.js";
import { block, template, UNDECIDED } from "./parts.js";

const shop = { allowedPaths: ["kv/data/shop/*"] };
const secret = (path: string, options: Record<string, unknown> = shop) => ({
  options,
  job: "vault {}",
  task: template(`{{ secret ${path} }}`),
  at: "{{",
});

testRule("policy/vault", {
  reports: {
    "an inherited role": { options: { deniedRoles: ["admin"] }, job: block("vault", 'role = "admin"'), at: "role" },
    "the default role": { options: { allowedRoles: ["shop"] }, task: "vault {}", at: "vault", says: "With no `role`" },
    "a policy": {
      options: { allowedPolicies: ["a"] },
      task: block("vault", 'policies = [\n"a",\n"root",\n]'),
      at: "root",
    },
    "another path": secret('"kv/data/billing/db"'),
    "a path that climbs out": secret('"kv/data/shop/../billing/db"'),
    "a denied path without `data`": secret('"/kv/root/key"', { deniedPaths: ["kv/data/root/*"] }),
    "a computed path": { unverified: true, ...secret('(env "P")'), at: "data", says: UNDECIDED },
    "a template from a file": {
      unverified: true,
      options: shop,
      job: "vault {}",
      task: block("template", 'source = "a"\ndestination = "b"'),
      at: "source",
      says: UNDECIDED,
    },
    "a secret block": {
      options: shop,
      job: "vault {}",
      task: block('secret "db"', 'provider = "vault"\npath = "kv/data/x"'),
      at: "path",
    },
  },
  accepts: {
    "a path without `data`": secret('"kv/shop/db"'),
    "a computed end": secret('(printf "kv/data/shop/%s" (env "P"))'),
    "a task without Vault": { options: { allowedRoles: ["shop"] } },
  },
});

const namespaces = { allowedNamespaces: ["shop"] };

testRule("policy/consul", {
  reports: {
    "a task's own partition": {
      options: { deniedPartitions: ["core"] },
      task: block("consul", 'partition = "core"'),
      at: "core",
    },
    "a service in the default namespace": {
      options: namespaces,
      group: "service {}",
      at: "service",
      says: "no `consul` block",
    },
    "a service's cluster": {
      options: { allowedClusters: ["default"] },
      group: block("service", 'cluster = "b"'),
      at: "cluster",
    },
    "a key": { options: { allowedPaths: ["shop/*"] }, task: template('{{ key "billing/url" }}'), at: "billing" },
    "a folder above a denied key": {
      options: { deniedPaths: ["shop/root"] },
      task: template('{{ tree "shop" }}'),
      at: "tree",
    },
  },
  accepts: {
    "a task's service in its group's namespace": {
      options: namespaces,
      group: block("consul", 'namespace = "shop"'),
      task: "service {}",
    },
    "a Nomad service": { options: namespaces, group: block("service", 'provider = "nomad"') },
    "an allowed folder": { options: { allowedPaths: ["shop/*"] }, task: template('{{ ls "shop" }}') },
  },
});

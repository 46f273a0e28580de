import type * as Model from "../model/credentials.js";
import { attribute, freeForm, schema } from "./schema.js";

export const IDENTITY = schema<Model.Identity>(() => ({
  aud: attribute("Audience", "list(string)", { since: "1.7.0" }),
  change_mode: attribute("ChangeMode", "string", { since: "1.7.0" }),
  change_signal: attribute("ChangeSignal", "string", { since: "1.7.0" }),
  env: attribute("Env", "bool"),
  extra_claims: attribute("ExtraClaims", "list(string)", { since: "2.0.3" }),
  file: attribute("File", "bool"),
  filepath: attribute("Filepath", "string", { since: "1.9.0" }),
  name: attribute("Name", "string", { since: "1.7.0" }),
  service_name: attribute("ServiceName", "string", { since: "1.7.0" }),
  ttl: attribute("TTL", "duration", { since: "1.7.0" }),
}));

export const VAULT = schema<Model.Vault>(() => ({
  allow_token_expiration: attribute("AllowTokenExpiration", "bool?", { since: "1.7.3" }),
  change_mode: attribute("ChangeMode", "string?"),
  change_signal: attribute("ChangeSignal", "string?"),
  cluster: attribute("Cluster", "string", { since: "1.7.0" }),
  disable_file: attribute("DisableFile", "bool?"),
  env: attribute("Env", "bool?"),
  namespace: attribute("Namespace", "string?"),
  policies: attribute("Policies", "list(string)", {
    deprecated: { since: "1.7.0", instead: "Use `role` with a workload identity." },
    ignoredSince: "1.10.0",
  }),
  role: attribute("Role", "string", { since: "1.7.0" }),
}));

export const CONSUL = schema<Model.Consul>(() => ({
  cluster: attribute("Cluster", "string", { since: "1.7.0" }),
  namespace: attribute("Namespace", "string"),
  partition: attribute("Partition", "string", { since: "1.7.3" }),
}));

export const SECRET = schema<Model.Secret>(
  () => ({
    config: freeForm("Config", "map(any)"),
    env: freeForm("Env", "map(string)"),
    path: attribute("Path", "string"),
    provider: attribute("Provider", "string"),
  }),
  { label: "Name" },
);

import { createPublicKey } from "node:crypto";
import { Http } from "./http.js";
import { VAULT } from "./programs.js";
import type { Sandbox } from "./sandbox.js";

export const VAULT_TOKEN = "root";

/** It has KV version 2 at `secret/`, and the policy `app`, which allows everything. */
export async function startVault(sandbox: Sandbox) {
  const [port] = await sandbox.start("vault", VAULT, {
    ports: 1,
    started: "Development mode should NOT be used in production",
    args: ([http]) => [
      ..."server -dev -dev-no-store-token".split(" "),
      `-dev-root-token-id=${VAULT_TOKEN}`,
      `-dev-listen-address=127.0.0.1:${http}`,
    ],
  });
  const vault = new Http(`http://127.0.0.1:${port}`, { headers: { "X-Vault-Token": VAULT_TOKEN } });
  await vault.put("sys/policies/acl/app", {
    policy: 'path "*" { capabilities = ["create", "read", "update", "list"] }',
  });
  return vault;
}

/** Lets every task log in with its workload identity, as the role `app`. */
export async function trustWorkloads(vault: Http, nomad: Http) {
  const { keys } = await nomad.get("../.well-known/jwks.json");
  await vault.put("sys/auth/jwt-nomad", { type: "jwt" });
  await vault.put("auth/jwt-nomad/config", {
    default_role: "app",
    jwt_validation_pubkeys: keys.map((key) =>
      createPublicKey({ key, format: "jwk" }).export({ type: "spki", format: "pem" }),
    ),
  });
  await vault.put("auth/jwt-nomad/role/app", {
    role_type: "jwt",
    bound_audiences: ["vault.io"],
    user_claim: "nomad_job_id",
    token_policies: ["app"],
    token_period: "1h",
  });
}

import type { Call } from "./call.js";
import type { Reply } from "./transport.js";

export interface OwnToken {
  readonly AccessorID: string;
  readonly Type: string;
}

export const OWN_TOKEN: Call = {
  path: "/v1/acl/token/self",
  purpose: "look up the token",
  capability: "a valid token",
};

/**
 * Nomad says "Permission denied" both to a token that lacks a capability and to one that it does not know. Looking the
 * token up cannot tell them apart alone, since that also fails for a workload identity, and on older servers
 * succeeds after it has expired. The list of namespaces answers every valid token, if only with an empty list.
 */
export async function isTokenRejected(
  region: string | undefined,
  ask: (call: Call) => Promise<Reply>,
): Promise<boolean> {
  const list = await ask({ ...OWN_TOKEN, path: "/v1/namespaces", query: { region, prefix: "default" } });
  if (list.status !== 403) return false;
  // A gateway may forbid the list.
  const { status, text } = await ask({ ...OWN_TOKEN, query: { region } });
  const expiry = /"ExpirationTime":\s*"([^"]+)"/.exec(text)?.[1];
  return status !== 200 || (expiry !== undefined && Date.parse(expiry) < Date.now());
}

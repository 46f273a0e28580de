import { quote } from "../../support/words.js";
import { ClusterError } from "./error.js";
import type { Settings } from "./settings.js";
import type { Reply } from "./transport.js";

/** One request to the API, with the words that its errors need. */
export interface Call {
  readonly path: string;
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly body?: object;
  /** Completes "Cannot …", such as "list the nodes". */
  readonly purpose: string;
  /** What an ACL policy must grant for it. */
  readonly capability: string;
  /** The words of a 404 that say that the object is missing. With any others, it is the endpoint that is. */
  readonly whenMissing?: RegExp;
}

// Nomad answers 500 to every error that has no code of its own, so only the text tells these from a passing failure.
const REJECTED_CONTENT =
  /\d errors? occurred:|error in job mutator|nonexistent (?:namespace|node pool)|fuzzy search (?:is not|query must)/;
/** Before 1.6, the path of a node pool is taken for that of a node with a malformed ID. */
const UNKNOWN_PATH = /node lookup failed: index error/;
/** The last is what a task's socket says to a token that is malformed. */
const REJECTED_TOKEN = /ACL token (?:not found|expired)|error authenticating request/;
/** Some endpoints say this to a malformed token, and to a valid workload identity too. It is taken for a 403. */
const FAILED_LOOKUP = /acl token lookup failed|failed to parse signed token|invalid signature/;
const NO_REGION = /No path to region/;
const LASTING_FAILURES = [REJECTED_TOKEN, FAILED_LOOKUP, REJECTED_CONTENT, UNKNOWN_PATH, NO_REGION];
const PASSING_STATUSES = new Set([429, 502, 503, 504]);

export function isPassingFailure({ status, text }: Reply): boolean {
  if (status === 500) return !LASTING_FAILURES.some((words) => words.test(text));
  return PASSING_STATUSES.has(status);
}

export function redact(text: string, { secrets }: Settings): string {
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, "[redacted]"), text);
}

export function unsupported(call: Call, { address }: Settings): ClusterError {
  return new ClusterError("unsupported", `Cannot ${call.purpose}: the server at ${address} does not have that API.`);
}

export function unexpected(call: Call, { address }: Settings, what: string): ClusterError {
  return new ClusterError(
    "failed",
    `Cannot ${call.purpose}: ${address} ${what}. Check that NOMAD_ADDR is Nomad's API.`,
  );
}

export function regionOf({ query }: Call, settings: Settings): string | undefined {
  return query?.["region"] ?? settings.region;
}

export function hasToken({ credentialHeaders }: Settings): boolean {
  return "X-Nomad-Token" in credentialHeaders;
}

/** A token that is not global is known only in its own region. */
export function rejectedToken(call: Call, settings: Settings): ClusterError {
  const region = regionOf(call, settings);
  const where = `Nomad at ${settings.address}${region ? `, in the region ${quote(region)},` : ""}`;
  return new ClusterError("unauthenticated", `${where} rejects the token: NOMAD_TOKEN is unknown or has expired.`);
}

/** Whether a forward proxy, rather than Nomad, turned the request down. */
export function isProxyRefusal({ status, text }: Reply, { proxy, tls }: Settings): boolean {
  if (!proxy || tls) return false;
  return status === 407 || (status === 403 && !/Permission denied|ACL token/.test(text));
}

/** What a reply other than 200 means. */
export function failureOf(call: Call, { status, text }: Reply, settings: Settings): ClusterError {
  const detail = redact(text, settings).trim();
  const cannot = `Cannot ${call.purpose}:`;
  if (status === 401) return new ClusterError("unauthenticated", whyUnauthorized(settings), detail);
  if (REJECTED_TOKEN.test(text)) return rejectedToken(call, settings);
  if (status === 403 || FAILED_LOOKUP.test(text))
    return new ClusterError("forbidden", `${cannot} ${whyForbidden(call, settings)}`, detail);
  if (NO_REGION.test(text)) {
    const region = quote(regionOf(call, settings) ?? "");
    return new ClusterError("no-region", `Nomad at ${settings.address} has no region ${region}. Check NOMAD_REGION.`);
  }
  if (status === 404 && call.whenMissing?.test(detail)) {
    return new ClusterError("not-found", `${cannot} the cluster does not have it.`, detail);
  }
  if (status === 404 || status === 405 || status === 501 || UNKNOWN_PATH.test(text)) return unsupported(call, settings);
  const kind = status === 400 || REJECTED_CONTENT.test(text) ? "refused" : "failed";
  const words = detail === "" ? "" : ` ${quote(detail.replace(/\s+/g, " "))}`;
  return new ClusterError(kind, `${cannot} Nomad at ${settings.address} answered ${status}${words}.`, detail);
}

/** Nomad's own API never answers 401, but the socket that it gives each task does. */
function whyUnauthorized(settings: Settings): string {
  const { address, socketPath } = settings;
  if (socketPath === undefined || hasToken(settings))
    return `A proxy at ${address} wants a login. Check NOMAD_HTTP_AUTH.`;
  return (
    `The task API at ${address} needs a token, even with ACLs off. ` +
    "Set NOMAD_TOKEN, as `identity { env = true }` in the task does."
  );
}

function whyForbidden({ capability }: Call, settings: Settings): string {
  return hasToken(settings)
    ? `the token in NOMAD_TOKEN lacks ${capability}.`
    : `NOMAD_TOKEN is not set, and this needs ${capability}.`;
}

import { quote } from "../../support/words.js";
import { ClusterError, REJECTED_TOKEN } from "./error.js";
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
const PASSING_STATUSES = new Set([429, 502, 503, 504]);

export function isPassingFailure({ status, text }: Reply): boolean {
  if (status === 500) return ![REJECTED_TOKEN, REJECTED_CONTENT, UNKNOWN_PATH].some((words) => words.test(text));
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

/** What a reply other than 200 means. */
export function failureOf(call: Call, { status, text }: Reply, settings: Settings): ClusterError {
  const detail = redact(text, settings).trim();
  const cannot = `Cannot ${call.purpose}:`;
  if (status === 401 || status === 403 || REJECTED_TOKEN.test(text)) {
    return new ClusterError("forbidden", `${cannot} ${whyForbidden(call, status, text, settings)}`, detail);
  }
  if (status === 404 && call.whenMissing?.test(detail)) {
    return new ClusterError("not-found", `${cannot} the cluster does not have it.`, detail);
  }
  if (status === 404 || status === 405 || status === 501 || UNKNOWN_PATH.test(text)) return unsupported(call, settings);
  const kind = status === 400 || REJECTED_CONTENT.test(text) ? "refused" : "failed";
  const words = detail === "" ? "" : ` ${quote(detail.replace(/\s+/g, " "))}`;
  return new ClusterError(kind, `${cannot} Nomad at ${settings.address} answered ${status}${words}.`, detail);
}

function whyForbidden({ capability }: Call, status: number, text: string, settings: Settings): string {
  if (status === 401) return `a proxy at ${settings.address} wants a login. Check NOMAD_HTTP_AUTH.`;
  if (!settings.credentialHeaders["X-Nomad-Token"]) return `NOMAD_TOKEN is not set, and this needs ${capability}.`;
  if (REJECTED_TOKEN.test(text)) return `NOMAD_TOKEN is unknown or has expired. Use a token with ${capability}.`;
  return `the token in NOMAD_TOKEN lacks ${capability}.`;
}

import { RunError } from "../../support/run-error.js";

export type ClusterErrorKind =
  /** The object does not exist, or no longer does. */
  | "not-found"
  /** The token is missing, unknown or expired, or lacks a capability. */
  | "forbidden"
  /** The server is too old to have the endpoint. */
  | "unsupported"
  /** No answer came: the connection, the TLS handshake or the time limit failed. */
  | "unreachable"
  /** The server understood the request and rejects its content, for the reason in `detail`. */
  | "refused"
  /** The server kept failing, or answered with something that Nomad would not send. */
  | "failed";

export const REJECTED_TOKEN = /ACL token (?:not found|expired)/;

/** A request that the cluster did not answer as asked. Nothing in it holds a credential. */
export class ClusterError extends RunError {
  constructor(
    readonly kind: ClusterErrorKind,
    message: string,
    /** The server's own words in full, which may run over many lines. */
    readonly detail?: string,
  ) {
    super(message);
  }

  /** The token is unknown or has expired, so no other request will fare better. */
  get rejectsToken(): boolean {
    return REJECTED_TOKEN.test(this.detail ?? "");
  }
}

export function isClusterError(error: unknown, ...kinds: readonly ClusterErrorKind[]): error is ClusterError {
  return error instanceof ClusterError && kinds.includes(error.kind);
}

import { RunError } from "../../support/run-error.js";

export type ClusterErrorKind =
  /** The object does not exist, or no longer does. */
  | "not-found"
  /** The token is not set, or lacks a capability. */
  | "forbidden"
  /** The token or the login is not accepted at all, so no other request will fare better. */
  | "unauthenticated"
  /** The servers know no region of that name. */
  | "no-region"
  /** The pages of a list run in a circle. */
  | "endless"
  /** The server is too old to have the endpoint. */
  | "unsupported"
  /** No answer came: the connection, the TLS handshake or the time limit failed. */
  | "unreachable"
  /** The server understood the request and rejects its content, for the reason in `detail`. */
  | "refused"
  /** The server kept failing, or answered with something that Nomad would not send. */
  | "failed";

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
}

export function isClusterError(error: unknown, ...kinds: readonly ClusterErrorKind[]): error is ClusterError {
  return error instanceof ClusterError && kinds.includes(error.kind);
}

import http from "node:http";
import https from "node:https";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { causeOf } from "../../support/run-error.js";
import { ClusterError } from "./error.js";
import type { Settings } from "./settings.js";

export interface Limits {
  /** Requests in flight at once. Nomad allows a client address 100 connections, which other tools share. */
  readonly concurrency: number;
  /** For one attempt, from connecting to the last byte. */
  readonly timeoutMs: number;
  readonly retries: number;
  /** Before the first retry; it doubles for each further one. */
  readonly retryDelayMs: number;
  /** Of one response, after decompression. */
  readonly responseBytes: number;
}

export interface Reply {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly text: string;
}

/** Single HTTP exchanges with the configured address, which is the only place that it can connect to. */
export class Transport {
  private readonly agent: http.Agent;

  constructor(
    private readonly settings: Settings,
    private readonly limits: Limits,
  ) {
    const { tls } = settings;
    this.agent = tls ? new https.Agent({ ...tls, keepAlive: true }) : new http.Agent({ keepAlive: true });
  }

  /** A GET, or a PUT when there is a body. A passed limit is a `ClusterError`; other errors are Node's own. */
  async send(path: string, body: string | undefined): Promise<Reply> {
    const { timeoutMs } = this.limits;
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const response = await this.open(path, body, signal);
      return { status: response.statusCode ?? 0, headers: response.headers, text: await this.read(response) };
    } catch (error) {
      if (!signal.aborted) throw error;
      throw new ClusterError(
        "unreachable",
        `Nomad at ${this.settings.address} did not answer in ${timeoutMs / 1000}s.`,
      );
    }
  }

  private open(path: string, body: string | undefined, signal: AbortSignal): Promise<http.IncomingMessage> {
    const { origin, socketPath, tls, credentialHeaders } = this.settings;
    const headers = {
      ...credentialHeaders,
      "Accept-Encoding": "gzip",
      "User-Agent": "nomad-lint",
      ...(body !== undefined && { "Content-Type": "application/json" }),
    };
    const options = {
      method: body === undefined ? "GET" : "PUT",
      path,
      headers,
      socketPath,
      signal,
      agent: this.agent,
    };
    return new Promise((resolve, reject) => {
      (tls ? https : http).request(origin, options, resolve).on("error", reject).end(body);
    });
  }

  private async read(response: http.IncomingMessage): Promise<string> {
    const { responseBytes } = this.limits;
    // The pipeline's errors reach the loop below, so its callback has nothing to do.
    const content: Readable =
      response.headers["content-encoding"] === "gzip" ? pipeline(response, createGunzip(), () => {}) : response;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of content as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > responseBytes) {
        const limit = `${responseBytes.toLocaleString("en")} bytes`;
        throw new ClusterError("failed", `Nomad at ${this.settings.address} sent more than the limit of ${limit}.`);
      }
      chunks.push(chunk);
    }
    return Buffer.concat(chunks).toString("utf8");
  }
}

const PASSING_FAULTS = new Set(["ECONNRESET", "ECONNREFUSED", "EPIPE", "EAI_AGAIN"]);

export function isPassingFault(error: unknown): boolean {
  return PASSING_FAULTS.has(codeOf(error));
}

const FAULT_CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^ECONNREFUSED$/, "the connection was refused. Check NOMAD_ADDR"],
  [/^(?:ENOTFOUND|EAI_AGAIN)$/, "the host name was not found. Check NOMAD_ADDR"],
  [/^(?:ECONNRESET|EPIPE)$/, "the connection was closed before the answer was complete"],
  [/ALTNAME_INVALID/, "its certificate is for another name. Set NOMAD_TLS_SERVER_NAME, often to `server.global.nomad`"],
  [/SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET_ISSUER)/, "its certificate is not trusted. Set NOMAD_CACERT"],
  [
    /ALERT.*(?:CERTIFICATE|UNKNOWN_CA)/,
    "it wants a client certificate that it trusts. Set NOMAD_CLIENT_CERT and NOMAD_CLIENT_KEY",
  ],
  [/^EPROTO$|WRONG_VERSION/, "the TLS handshake failed. Check whether NOMAD_ADDR should start with `http://`"],
];

/** Why an exchange failed, and which variable may cure it. */
export function describeFault(error: unknown): string {
  const code = codeOf(error);
  return FAULT_CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? (causeOf(error).trim() || code);
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}

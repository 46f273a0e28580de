import type http from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { causeOf } from "../../support/run-error.js";
import { ClusterError } from "./error.js";
import { routeTo, type Route } from "./route.js";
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

/** Single HTTP exchanges with the configured address, which is the only place that it sends to. */
export class Transport {
  private route: Promise<Route> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly limits: Limits,
  ) {}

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

  private async open(path: string, body: string | undefined, signal: AbortSignal): Promise<http.IncomingMessage> {
    const route = await (this.route ??= routeTo(this.settings));
    const headers = {
      ...this.settings.credentialHeaders,
      "Accept-Encoding": "gzip",
      "User-Agent": "nomad-lint",
      ...(body !== undefined && { "Content-Type": "application/json" }),
    };
    return new Promise((resolve, reject) => {
      // A request that still waits for its tunnel does not report that it was aborted.
      signal.addEventListener("abort", () => reject(signal.reason));
      route({ method: body === undefined ? "GET" : "PUT", path, headers, signal })
        .on("proxyConnect", ({ statusCode }: { statusCode: number }) => {
          if (statusCode !== 200) reject(proxyRefusal(statusCode));
        })
        .on("response", resolve)
        .on("error", reject)
        .end(body);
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

/** An answer of the proxy's own, which must not be taken for Nomad's. */
export function proxyRefusal(status: number): Error {
  const cause = status === 407 ? "the proxy wants a login that it accepts" : `the proxy answered ${status}`;
  return Object.assign(new Error(cause), { code: status >= 500 ? "EPROXYBUSY" : "EPROXY" });
}

const PASSING_FAULTS = new Set(["ECONNRESET", "ECONNREFUSED", "EPIPE", "EAI_AGAIN", "EPROXYBUSY"]);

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
export function describeFault(error: unknown, { address, proxy }: Settings): string {
  const code = codeOf(error);
  const cause = FAULT_CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? (causeOf(error).trim() || code);
  if (!proxy) return `Cannot reach Nomad at ${address}: ${cause}.`;
  const through = `through the proxy at ${proxy.url.host} (${proxy.variable})`;
  return `Cannot reach Nomad at ${address} ${through}: ${cause.replace("Check NOMAD_ADDR", "Check it, or set NO_PROXY")}.`;
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}

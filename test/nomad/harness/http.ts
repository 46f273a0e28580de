import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";

export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly body: string,
    request: string,
  ) {
    super(`${request}: ${status} ${body}`);
  }
}

/** A client for the JSON API of Nomad, Consul or Vault. Paths come after `/v1/`. */
export class Http {
  constructor(
    readonly address: string,
    protected readonly options: https.RequestOptions = {},
    private readonly query: Record<string, string> = {},
  ) {}

  /** The response's text. A body that is not a string is sent as JSON. A status from 400 up is an `HttpError`. */
  async send(method: string, path: string, body?: unknown) {
    const url = new URL(`/v1/${path}`, this.address);
    for (const [name, value] of Object.entries(this.query))
      if (!url.searchParams.has(name)) url.searchParams.set(name, value);
    // No connection is kept, so none can be closed under a request.
    const request = (url.protocol === "https:" ? https : http).request(url, { ...this.options, method, agent: false });
    request.end(typeof body === "string" ? body : JSON.stringify(body));
    const [response] = (await once(request, "response")) as [http.IncomingMessage];
    const answer = await text(response);
    if (response.statusCode! >= 400) throw new HttpError(response.statusCode!, answer, `${method} ${path}`);
    return answer;
  }

  get = (path: string) => this.json("GET", path);
  put = (path: string, body: unknown = {}) => this.json("PUT", path, body);
  delete = (path: string) => this.json("DELETE", path);

  private async json(method: string, path: string, body?: unknown) {
    return JSON.parse((await this.send(method, path, body)) || "null");
  }
}

/** For `catch`: a refusal becomes `undefined`, so that `until` asks again. */
export function notYet(error: unknown): undefined {
  if (!(error instanceof HttpError)) throw error;
}

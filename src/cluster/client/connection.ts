import { setTimeout as sleep } from "node:timers/promises";
import {
  failureOf,
  hasToken,
  isPassingFailure,
  isProxyRefusal,
  redact,
  regionOf,
  rejectedToken,
  unexpected,
  unsupported,
  type Call,
} from "./call.js";
import { ClusterError } from "./error.js";
import type { Settings } from "./settings.js";
import { isTokenRejected } from "./token.js";
import { describeFault, isPassingFault, proxyRefusal, Transport, type Limits, type Reply } from "./transport.js";

const PAGE_SIZE = 500;
const MOST_REDIRECTS = 3;
const LONGEST_RETRY_DELAY_MS = 10_000;
const REDIRECT_STATUSES = new Set([301, 302, 307, 308]);

/** Turns calls into JSON: queues, retries and pages them, and words their failures. */
export class Connection {
  private readonly transport: Transport;
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly settings: Settings,
    private readonly limits: Limits,
  ) {
    this.transport = new Transport(settings, limits);
  }

  /** The object that a call answers with. `isExpected` guards against a server that is not Nomad. */
  async object<Answer>(call: Call, isExpected: (answer: Partial<Answer>) => boolean): Promise<Answer> {
    const answer = this.decode(call, await this.perform(call));
    if (isObject(answer) && isExpected(answer)) return answer as Answer;
    throw unexpected(call, this.settings, "answered with something else");
  }

  /** The items of every page, each of which must have the text field `key`. */
  async list<Item>(call: Call, key: keyof Item & string): Promise<Item[]> {
    const pages: Item[][] = [];
    const seenTokens = new Set<string>();
    let nextToken: string | undefined;
    do {
      const query = { ...call.query, per_page: String(PAGE_SIZE), next_token: nextToken };
      const reply = await this.perform({ ...call, query });
      // Before 1.10, a request for a type of volume that the server does not know gets 200 and no body.
      if (reply.text === "") throw unsupported(call, this.settings);
      const page = this.decode(call, reply) ?? [];
      if (!Array.isArray(page) || !page.every((item) => isObject(item) && typeof Reflect.get(item, key) === "string")) {
        throw unexpected(call, this.settings, "answered with something other than that list");
      }
      pages.push(page);
      nextToken = String(reply.headers["x-nomad-nexttoken"] ?? "");
      if (seenTokens.has(nextToken))
        throw new ClusterError("endless", unexpected(call, this.settings, "keeps sending the same page").message);
      seenTokens.add(nextToken);
    } while (nextToken !== "");
    return pages.flat();
  }

  async names(call: Call): Promise<string[]> {
    const answer = this.decode(call, await this.perform(call));
    if (Array.isArray(answer) && answer.every((name) => typeof name === "string")) return answer;
    throw unexpected(call, this.settings, "answered with something other than that list");
  }

  /** For words of the server that will be shown, since a proxy may echo a request's headers. */
  redact(text: string): string {
    return redact(text, this.settings);
  }

  private decode(call: Call, { text }: Reply): unknown {
    try {
      return JSON.parse(text);
    } catch {
      throw unexpected(call, this.settings, "did not answer with JSON");
    }
  }

  /** A call keeps its turn while it waits to retry, which eases the load on a server that answers 429. */
  private async perform(call: Call): Promise<Reply> {
    if (this.running < this.limits.concurrency) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      const reply = await this.sendWithRetries(call);
      if (reply.status === 200) return reply;
      throw await this.explain(call, reply);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  private async explain(call: Call, reply: Reply): Promise<ClusterError> {
    const { settings } = this;
    const failure = failureOf(call, reply, settings);
    if (failure.kind !== "forbidden" || !hasToken(settings)) return failure;
    const isRejected = await isTokenRejected(regionOf(call, settings), (probe) => this.sendWithRetries(probe));
    return isRejected ? rejectedToken(call, settings) : failure;
  }

  /** No call changes anything, so each is safe to repeat. A timeout is not retried: it has cost enough already. */
  private async sendWithRetries(call: Call): Promise<Reply> {
    for (let attempt = 0; ; attempt++) {
      const isLast = attempt === this.limits.retries;
      let delayMs = this.limits.retryDelayMs * 2 ** attempt;
      try {
        const reply = await this.sendWithRedirects(call);
        if (isProxyRefusal(reply, this.settings)) throw proxyRefusal(reply.status);
        if (isLast || !isPassingFailure(reply)) return reply;
        delayMs = Math.max(delayMs, Number(reply.headers["retry-after"]) * 1000 || 0);
      } catch (error) {
        if (error instanceof ClusterError) throw error;
        if (isLast || !isPassingFault(error))
          throw new ClusterError("unreachable", this.redact(describeFault(error, this.settings)));
      }
      await sleep(Math.min(delayMs, LONGEST_RETRY_DELAY_MS));
    }
  }

  private async sendWithRedirects(call: Call): Promise<Reply> {
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries({ region: this.settings.region, ...call.query })) {
      if (value) query.set(name, value);
    }
    const body = call.body && JSON.stringify(call.body);
    let path = query.size === 0 ? call.path : `${call.path}?${query}`;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const reply = await this.transport.send(path, body);
      if (!REDIRECT_STATUSES.has(reply.status)) return reply;
      path = this.redirectedPath(call, reply.headers.location ?? "");
    }
    throw unexpected(call, this.settings, "redirects in a loop");
  }

  /** A proxy may move the API under a prefix. Another origin would get the token; another endpoint might write. */
  private redirectedPath(call: Call, location: string): string {
    const { origin } = this.settings;
    const target = URL.canParse(location, origin) ? new URL(location, origin) : undefined;
    if (target && target.origin !== origin) {
      const elsewhere = redact(target.origin, this.settings);
      throw unexpected(call, this.settings, `redirects to ${elsewhere}, where credentials are not sent`);
    }
    if (!target?.pathname.endsWith(call.path) || target.pathname.slice(0, -call.path.length).includes("/v1/")) {
      throw unexpected(call, this.settings, "redirects to another page");
    }
    return target.pathname + target.search;
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

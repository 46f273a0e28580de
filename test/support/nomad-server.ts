import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { onTestFinished } from "vitest";

type Fields = Record<string, unknown>;

/** What the fake cluster holds. It is read at each request, so a test may change it halfway. */
export interface ClusterData {
  /** Also decides which endpoints exist. The default is 2.0.5. */
  version?: string;
  /** API JSON. `Namespace` defaults to "default" here and below. `Submission` is served apart from its job. */
  jobs?: Fields[];
  namespaces?: Fields[];
  nodePools?: Fields[];
  nodes?: Fields[];
  hostVolumes?: Fields[];
  csiVolumes?: Fields[];
  variables?: Fields[];
  /** The fields of the answer that differ from a clean one. */
  validate?: (job: Fields) => Fields;
  plan?: (job: Fields) => Fields;
  /** Turns ACLs on. Any other token is unknown, and a request with none may only list what is filtered. */
  token?: string;
  tokenType?: "client" | "management" | "workload" | "expired";
  /** The default is every region that is asked for. */
  regions?: string[];
  /** Cuts pages shorter than the client asks, so that a few items are enough to page. */
  pageSize?: number;
  faults?: Fault[];
}

export interface Answer {
  status?: number;
  /** Text is sent as it is, anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

/** Replaces the answer to the requests that it matches. */
export interface Fault extends Answer {
  /** The whole decoded path, or a pattern for it. The default is every path. */
  path?: string | RegExp;
  /** The default is always. */
  times?: number;
  /** `hang` sends nothing, `stall` stops within the body, and `reset` drops the connection. */
  connection?: "hang" | "stall" | "reset";
}

export interface LoggedRequest {
  method: string;
  path: string;
  query: Record<string, string>;
  headers: http.IncomingHttpHeaders;
  body: Fields;
}

export interface NomadServer {
  /** The value for NOMAD_ADDR. */
  address: string;
  requests: LoggedRequest[];
  /** How many connections clients have opened. */
  connections: number;
}

/** Serves Nomad's HTTP API on a free loopback port, or on a socket, until the current test ends. */
export async function startNomad(
  data: ClusterData = {},
  { tls, socketPath }: { tls?: https.ServerOptions; socketPath?: string } = {},
): Promise<NomadServer> {
  const nomad: NomadServer = { address: "", requests: [], connections: 0 };
  const uses = new Map<Fault, number>();
  const server = tls ? https.createServer(tls) : http.createServer();

  server.on("connection", () => nomad.connections++);
  server.on("request", async (incoming: http.IncomingMessage, response: http.ServerResponse) => {
    const request = await readRequest(incoming);
    nomad.requests.push(request);
    const fault = data.faults?.find(
      (each) => matches(each, request) && (uses.get(each) ?? 0) < (each.times ?? Infinity),
    );
    if (fault) uses.set(fault, (uses.get(fault) ?? 0) + 1);
    if (fault?.connection === "reset") incoming.socket.destroy();
    else if (fault?.connection === "stall") response.write("[");
    else if (fault?.connection !== "hang")
      send(response, request, fault ?? (socketPath ? guardSocket(data, request) : undefined) ?? answer(data, request));
  });

  server.listen(socketPath ? { path: socketPath } : { host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const { port } = server.address() as AddressInfo;
  nomad.address = socketPath ? `unix://${socketPath}` : `${tls ? "https" : "http"}://127.0.0.1:${port}`;
  return nomad;
}

async function readRequest(incoming: http.IncomingMessage): Promise<LoggedRequest> {
  const url = new URL(incoming.url ?? "", "http://localhost");
  return {
    method: incoming.method ?? "",
    path: decodeURIComponent(url.pathname),
    query: Object.fromEntries(url.searchParams),
    headers: incoming.headers,
    body: JSON.parse((await readText(incoming)) || "{}"),
  };
}

function matches({ path = /^/ }: Fault, request: LoggedRequest) {
  return typeof path === "string" ? path === request.path : path.test(request.path);
}

function send(response: http.ServerResponse, request: LoggedRequest, { status = 200, body = "", headers }: Answer) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  const compress = text !== "" && request.headers["accept-encoding"]?.includes("gzip");
  response.writeHead(status, { ...headers, ...(compress && { "Content-Encoding": "gzip" }) });
  response.end(compress ? gzipSync(text) : text);
}

const NEWEST = "2.0.5";
const UUID_LENGTH = 36;
const NO_UUID = "acl token lookup failed: index error: UUID must be 36 characters";
const DENIED = { status: 403, body: "Permission denied" };
const FILTERED_LISTS = ["/v1/namespaces", "/v1/node/pools", "/v1/vars"];

function isSince({ version = NEWEST }: ClusterData, release: string) {
  return version.localeCompare(release, "en", { numeric: true }) >= 0;
}

const tokenIn = ({ headers }: LoggedRequest) => headers["x-nomad-token"] as string | undefined;

/** A socket is a task's API, which checks the token itself, with or without ACLs. */
function guardSocket(data: ClusterData, request: LoggedRequest): Answer | undefined {
  const token = tokenIn(request);
  if (!token) return { status: 401, body: "Unauthorized" };
  if (!data.token || token === data.token) return undefined;
  return token.length === UUID_LENGTH
    ? { status: 403, body: "Forbidden" }
    : { status: 500, body: "Server error authenticating request\n" };
}

function answer(data: ClusterData, request: LoggedRequest): Answer {
  const { path, query } = request;
  const token = tokenIn(request);
  const isForwarded = !/^\/v1\/(?:agent\/|regions)/.test(path);
  if (isForwarded && query.region && data.regions?.includes(query.region) === false)
    return { status: 500, body: "No path to region" };
  if (path === "/v1/acl/token/self") return lookUpToken(data, token);
  if (data.token && path !== "/v1/regions" && (token !== data.token || data.tokenType === "expired"))
    return !token && FILTERED_LISTS.includes(path) ? { body: [] } : DENIED;
  return request.method === "GET" ? answerRead(data, request) : answerQuestion(data, request);
}

/** As 1.6.3, 1.7.7, 1.9.7 and 1.11.3 answer. */
function lookUpToken(data: ClusterData, token: string | undefined): Answer {
  const [isOld, { tokenType: Type = "client" }] = [!isSince(data, "1.11"), data];
  const own = (fields: Fields) => ({ body: { AccessorID: "f00d", Type: "client", ExpirationTime: null, ...fields } });
  const failed = (body: string) => ({ status: 500, body });
  const notFound = { status: 404, body: "ACL token not found" };
  const noUuid = failed(NO_UUID);
  if (!data.token)
    return isSince(data, "1.7") ? own({ AccessorID: "acls-disabled" }) : { status: 400, body: "ACL support disabled" };
  if (!token) return isOld ? failed("acl token lookup failed: missing secret id") : own({ AccessorID: "anonymous" });
  if (token !== data.token) {
    if (token.length === UUID_LENGTH) return isOld ? notFound : DENIED;
    return isOld ? noUuid : failed("failed to parse signed token: compact JWS format must have three parts");
  }
  if (Type === "expired") return isOld ? own({ ExpirationTime: "2020-01-01T00:00:00Z" }) : failed("ACL token expired");
  if (Type === "workload") return isOld ? noUuid : notFound;
  return own({ Type });
}

function answerRead(data: ClusterData, { path, query }: LoggedRequest): Answer {
  const { version = NEWEST } = data;
  const since = (release: string) => isSince(data, release);
  const all = collections(data, query.namespace);
  const list = (items: Fields[], key: string) => page(items, key, query, data.pageSize);

  if (path.startsWith("/v1/node/pool") && !since("1.6"))
    return { status: 500, body: "node lookup failed: index error: UUID must be 36 characters" };
  switch (path) {
    case "/v1/agent/self":
      if (data.tokenType === "workload" && !since("1.7"))
        return { status: 500, body: `failed to resolve ACL token: ${NO_UUID}` };
      return { body: { config: { Version: { Version: version } }, member: { Tags: { build: version } } } };
    case "/v1/agent/members": {
      const Members = [{ Status: "alive", Tags: { build: version, region: "global" } }];
      return { body: { ServerRegion: "global", Members } };
    }
    case "/v1/regions":
      return { body: data.regions ?? ["global"] };
    case "/v1/jobs":
      return list(all.jobs.map(summaryOf), "ID");
    case "/v1/namespaces":
      return { body: all.namespaces };
    case "/v1/nodes":
      return list(data.nodes ?? [], "ID");
    case "/v1/node/pools":
      return list(all.node_pools, "Name");
    case "/v1/vars": {
      const metadata = all.vars.map(({ Namespace, Path }) => ({ Namespace, Path }));
      return since("1.4") ? list(metadata, "Path") : { status: 404 };
    }
    case "/v1/volumes":
      if (query.type === "csi") return list(all.volumes, "ID");
      return since("1.10") ? list(all.host_volumes, "ID") : {};
  }

  const [, kind, name, wantsSource] = /^\/v1\/(job|namespace|node\/pool)\/(.+?)(\/submission)?$/.exec(path) ?? [];
  const named = (items: Fields[], key: string) => items.find((item) => item[key] === name);
  if (kind === "namespace") return found(named(all.namespaces, "Name"), "Namespace");
  if (kind === "node/pool") return found(named(all.node_pools, "Name"), "node pool");
  if (kind !== "job") return { status: 404 };
  const job = named(all.jobs, "ID");
  if (!wantsSource) return found(job && { ...job, Submission: undefined }, "job");
  if (query.version === undefined) return { status: 400, body: "Unable to parse job submission version parameter" };
  const submission = since("1.6") && String(job?.Version) === query.version && job?.Submission;
  return found(submission && { Format: "hcl2", VariableFlags: null, Variables: "", ...submission }, "job source");
}

const SEARCH_KEYS = {
  jobs: "ID",
  namespaces: "Name",
  node_pools: "Name",
  volumes: "ID",
  host_volumes: "Name",
  vars: "Path",
};

function answerQuestion(data: ClusterData, { path, query, body }: LoggedRequest): Answer {
  const job = body.Job as Fields;
  if (path === "/v1/validate/job") {
    return {
      body: { DriverConfigValidated: true, ValidationErrors: null, Error: "", Warnings: "", ...data.validate?.(job) },
    };
  }
  if (/^\/v1\/job\/.+\/plan$/.test(path)) {
    if (path !== `/v1/job/${job.ID}/plan`) return { status: 400, body: "Job ID does not match" };
    return { body: { FailedTGAllocs: null, Warnings: "", ...data.plan?.(job) } };
  }
  if (path !== "/v1/search" && path !== "/v1/search/fuzzy") return { status: 405, body: "Invalid method" };

  const context = body.Context as keyof typeof SEARCH_KEYS;
  const names = collections(data, query.namespace)[context].map((item) => String(item[SEARCH_KEYS[context]]));
  const hits =
    path === "/v1/search"
      ? names.filter((name) => name.startsWith(String(body.Prefix)))
      : names.filter((name) => name.includes(String(body.Text))).map((ID) => ({ ID }));
  return { body: { Matches: { [context]: hits.length > 0 ? hits : null }, Truncations: { [context]: false } } };
}

/** What is visible from a namespace, by search context. */
function collections(data: ClusterData, namespace = "default") {
  const scoped = (items: Fields[] = [], defaults: Fields = {}): Fields[] =>
    items
      .map((item) => ({ Namespace: "default", ...defaults, ...item }))
      .filter((item) => namespace === "*" || item.Namespace === namespace);
  return {
    jobs: scoped(data.jobs, { ParentID: "", Type: "service", Status: "running", Stop: false, Version: 0 }),
    namespaces: data.namespaces ?? [{ Name: "default" }],
    node_pools: data.nodePools ?? [{ Name: "all" }, { Name: "default" }],
    volumes: scoped(data.csiVolumes),
    host_volumes: scoped(data.hostVolumes),
    vars: scoped(data.variables),
  };
}

function summaryOf({ ID, Name, Namespace, ParentID, Type, Status, Stop, Periodic, ParameterizedJob }: Fields): Fields {
  return {
    ID,
    Name,
    Namespace,
    ParentID,
    Type,
    Status,
    Stop,
    Periodic: !!Periodic,
    ParameterizedJob: !!ParameterizedJob,
  };
}

function found(object: unknown, noun: string): Answer {
  return object ? { body: object } : { status: 404, body: `${noun} not found` };
}

/**
 * As in Nomad, the token is the key of the first item of the next page. Items are sorted by namespace and then by key,
 * but a page starts at the first whose token is no less as text, which is another order for `apps` and `apps-dev`.
 */
function page(items: Fields[], key: string, query: Record<string, string>, pageSize = Infinity): Answer {
  const tokenOf = (item: Fields) => `${item.Namespace ?? ""}.${item[key]}`;
  const placeOf = (item: Fields) => `${item.Namespace ?? ""}\0${item[key]}`;
  const sorted = items
    .filter((item) => String(item[key]).startsWith(query.prefix ?? ""))
    .sort((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));
  const start = sorted.findIndex((item) => tokenOf(item) >= (query.next_token ?? ""));
  const rest = start === -1 ? [] : sorted.slice(start);
  const size = Math.min(pageSize, Number(query.per_page) || Infinity);
  const next = rest[size];
  return { body: rest.slice(0, size), headers: next && { "X-Nomad-NextToken": tokenOf(next) } };
}

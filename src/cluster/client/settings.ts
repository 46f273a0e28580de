import type { ConnectionOptions } from "node:tls";
import { RunError } from "../../support/run-error.js";
import { hostOf, proxyFor, type Proxy } from "./proxy.js";
import { readTls } from "./tls.js";

export type ProcessVariables = Readonly<Record<string, string | undefined>>;

/** How to reach a cluster. It comes from the environment alone, so that a repository cannot redirect a token. */
export interface Settings {
  /** The address without credentials, safe to print. */
  readonly address: string;
  /** The scheme, host and port of every request. */
  readonly origin: string;
  readonly socketPath: string | undefined;
  readonly tls: ConnectionOptions | undefined;
  readonly proxy: Proxy | undefined;
  readonly proxyTls: ConnectionOptions | undefined;
  readonly credentialHeaders: Readonly<Record<string, string>>;
  /** Text that must never be shown, even when a server echoes it. */
  readonly secrets: readonly string[];
  readonly namespace: string | undefined;
  readonly region: string | undefined;
}

const DEFAULT_ADDRESS = "http://127.0.0.1:4646";

/** Reads the variables of the Nomad CLI. As there, an empty variable counts as unset. */
export function readSettings(environment: ProcessVariables): Settings {
  const url = parseAddress(environment.NOMAD_ADDR?.trim() || DEFAULT_ADDRESS);
  const isSocket = url.protocol === "unix:";
  const credentialHeaders: Record<string, string> = {};
  const secrets: string[] = [];

  const token = environment.NOMAD_TOKEN?.trim();
  if (token) {
    if (/[^ -~]/.test(token)) throw new RunError("NOMAD_TOKEN holds a character that a token cannot have.");
    credentialHeaders["X-Nomad-Token"] = token;
    secrets.push(token);
  }

  const login = loginIn(url) ?? environment.NOMAD_HTTP_AUTH;
  if (login) credentialHeaders.Authorization = `Basic ${encodeLogin(login)}`;

  const proxy = isSocket ? undefined : proxyFor(url, environment);
  for (const each of [login, proxy?.login])
    if (each) secrets.push(encodeLogin(each), each, each.slice(each.indexOf(":") + 1));

  return {
    address: isSocket ? `unix://${url.pathname}` : url.origin,
    origin: isSocket ? "http://localhost" : url.origin,
    socketPath: isSocket ? decodeAddressPart(url.pathname) : undefined,
    tls: url.protocol === "https:" ? readTls(environment, environment.NOMAD_TLS_SERVER_NAME || hostOf(url)) : undefined,
    proxy,
    proxyTls: proxy?.url.protocol === "https:" ? readTls(environment, hostOf(proxy.url)) : undefined,
    credentialHeaders,
    secrets: secrets.filter((secret) => secret !== ""),
    namespace: environment.NOMAD_NAMESPACE || undefined,
    region: environment.NOMAD_REGION || undefined,
  };
}

function encodeLogin(login: string): string {
  return Buffer.from(login.includes(":") ? login : `${login}:`).toString("base64");
}

function parseAddress(text: string): URL {
  if (!URL.canParse(text)) throw badAddress();
  const url = new URL(text);
  if (url.protocol === "unix:" && url.pathname.startsWith("/")) return url;
  // An `@` after the host means that a password with a bare `/`, `?` or `#` was taken for the host and the port.
  const hasStrayLogin = `${url.pathname}${url.search}${url.hash}`.includes("@");
  if (!["http:", "https:"].includes(url.protocol) || hasStrayLogin) throw badAddress();
  return url;
}

/** The value is not quoted, since it may hold a password. */
function badAddress(): RunError {
  return new RunError(
    "NOMAD_ADDR is not a valid address. Write it as `http://host:4646`, `https://host:4646` or " +
      "`unix:///path/to/socket`, with any special character of a password percent-encoded.",
  );
}

function decodeAddressPart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badAddress();
  }
}

function loginIn({ username, password }: URL): string | undefined {
  return username || password ? decodeAddressPart(`${username}:${password}`) : undefined;
}

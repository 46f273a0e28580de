import { BlockList, isIP } from "node:net";
import { unescape } from "node:querystring";
import { RunError } from "../../support/run-error.js";
import type { ProcessVariables } from "./settings.js";

export interface Proxy {
  /** Without its login, safe to print. */
  readonly url: URL;
  /** The variable that names it. */
  readonly variable: string;
  /** `user:password`, decoded. */
  readonly login: string | undefined;
}

const SCHEMES = ["http:", "https:", "socks5:", "socks5h:"];
/** Never reached through a proxy, in the syntax of `NO_PROXY`. */
const LOOPBACK = ["127.0.0.0/8", "::1"];

/** The proxy that Go, and so the `nomad` command, chooses for an address. Node's libraries read `NO_PROXY` otherwise. */
export function proxyFor(target: URL, environment: ProcessVariables): Proxy | undefined {
  const nameOf = (name: string): string => (environment[name] ? name : name.toLowerCase());
  const isSecure = target.protocol === "https:";
  const variable = nameOf(isSecure ? "HTTPS_PROXY" : "HTTP_PROXY");
  const text = environment[variable]?.trim();
  if (!text) return undefined;

  const host = hostOf(target);
  const port = target.port || (isSecure ? "443" : "80");
  const exempt = [...LOOPBACK, ...(environment[nameOf("NO_PROXY")] ?? "").toLowerCase().split(",")];
  if (host === "localhost" || exempt.some((entry) => exempts(entry.trim(), host, port))) return undefined;
  return parseProxy(text.includes("://") ? text : `http://${text}`, variable);
}

/** An IPv6 address comes without its brackets. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[(.*)\]$/, "$1");
}

function parseProxy(text: string, variable: string): Proxy {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An `@` after the host means that a password with a bare `/`, `?` or `#` was taken for the host and the port.
  if (!url?.hostname || !SCHEMES.includes(url.protocol) || `${url.pathname}${url.search}${url.hash}`.includes("@")) {
    throw new RunError(
      `${variable} is not a valid address. Write it as \`http://host:port\`, \`https://host:port\` or ` +
        "`socks5://host:port`, with any special character of a password percent-encoded.",
    );
  }
  const login = url.username || url.password ? unescape(`${url.username}:${url.password}`) : undefined;
  return { url: new URL(`${url.protocol}//${url.host}`), variable, login };
}

/** An entry is `*`, a network, or an address or domain with an optional port. */
function exempts(entry: string, host: string, port: string): boolean {
  if (entry === "*") return true;
  const [, network, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (network) return isWithin(host, network, Number(bits));
  const [, bracketed, plain, onlyPort = port] = /^(?:\[(.+)\]|([^:]+)):(\d+)$/.exec(entry) ?? [];
  const name = bracketed ?? plain ?? entry;
  if (name === "" || onlyPort !== port) return false;
  if (isIP(name) || isIP(host)) return isWithin(host, name);
  const domain = name.replace(/^\*\./, ".");
  return domain.startsWith(".") ? host.endsWith(domain) : host === domain || host.endsWith(`.${domain}`);
}

function isWithin(host: string, network: string, bits?: number): boolean {
  const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");
  const allBits = isIP(network) === 4 ? 32 : 128;
  if (!isIP(host) || !isIP(network) || (bits ?? 0) > allBits) return false;
  const list = new BlockList();
  list.addSubnet(network, bits ?? allBits, familyOf(network));
  return list.check(host, familyOf(host));
}

import http from "node:http";
import https from "node:https";
import { hostOf, type Proxy } from "./proxy.js";
import type { Settings } from "./settings.js";

/** Starts a request for a path of the API. */
export type Route = (
  options: Pick<http.RequestOptions, "method" | "signal"> & { path: string; headers: Record<string, string> },
) => http.ClientRequest;

/** The way to the configured address: straight, through a tunnel, or by handing a proxy each plain request. */
export async function routeTo({ origin, socketPath, tls, proxy, proxyTls }: Settings): Promise<Route> {
  if (proxy && !tls && !isSocks(proxy)) {
    const protocol = proxyTls ? https : http;
    const agent = new protocol.Agent({ ...proxyTls, keepAlive: true });
    const added = { Host: new URL(origin).host, ...loginHeader(proxy) };
    return ({ path, headers, ...options }) =>
      protocol.request(proxy.url, { ...options, agent, path: origin + path, headers: { ...headers, ...added } });
  }
  const protocol = tls ? https : http;
  const agent = proxy ? await tunnelThrough(proxy, proxyTls) : new protocol.Agent({ ...tls, keepAlive: true });
  return (options) => protocol.request(origin, { ...options, ...tls, socketPath, agent });
}

function isSocks({ url }: Proxy): boolean {
  return url.protocol.startsWith("socks");
}

function loginHeader({ login }: Proxy): Record<string, string> {
  return login ? { "Proxy-Authorization": `Basic ${Buffer.from(login).toString("base64")}` } : {};
}

async function tunnelThrough(proxy: Proxy, proxyTls: Settings["proxyTls"]): Promise<http.Agent> {
  if (!isSocks(proxy)) {
    const { HttpsProxyAgent } = await import("https-proxy-agent");
    // The login goes in a header, since the library prints the address under `DEBUG=*`.
    return new HttpsProxyAgent(proxy.url, { ...proxyTls, keepAlive: true, headers: loginHeader(proxy) });
  }
  const { SocksProxyAgent } = await import("socks-proxy-agent");
  // Go leaves names to the proxy under either scheme.
  const url = new URL(`socks5h://${proxy.url.host}`);
  const [user = "", ...password] = proxy.login?.split(":") ?? [];
  url.username = encodeURIComponent(user);
  url.password = encodeURIComponent(password.join(":"));
  const agent = new SocksProxyAgent(url, { keepAlive: true });
  agent.proxy.host = hostOf(url);
  return agent;
}

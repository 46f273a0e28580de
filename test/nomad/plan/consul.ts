import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** A server registers a gateway only once Consul has taken its settings, and conda-forge's Consul is older than gateways. */
export async function standInConsul() {
  const server = createServer(({ method }, response) => response.writeHead(method === "PUT" ? 200 : 404).end("true"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => void server.close() };
}

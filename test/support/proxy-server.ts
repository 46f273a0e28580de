import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import net, { type AddressInfo, type Socket } from "node:net";
import { onTestFinished } from "vitest";

interface Options {
  /** Answers every request with this status, or with nothing. */
  refusal?: number | "hang";
  tls?: https.ServerOptions;
}

/** A forward proxy on loopback. Whatever is asked for, it connects only to the loopback port of `address`. */
export async function startProxy(address: string, { refusal, tls }: Options = {}) {
  const upstream = { host: "127.0.0.1", port: Number(new URL(address).port) };
  const seen: { target: string; login?: string; token?: unknown }[] = [];
  const note = ({ url = "", headers }: http.IncomingMessage) =>
    seen.push({ target: url, login: headers["proxy-authorization"], token: headers["x-nomad-token"] });
  const server = tls ? https.createServer(tls) : http.createServer();

  server.on("request", (request: http.IncomingMessage, response: http.ServerResponse) => {
    note(request);
    if (refusal === "hang") return;
    if (refusal) return void response.writeHead(refusal).end("<h1>Access denied</h1>");
    const { method, headers, url = "" } = request;
    const { pathname, search } = new URL(url);
    const onward = http.request({ ...upstream, method, headers, path: pathname + search, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    request.pipe(onward);
  });
  server.on("connect", (request: http.IncomingMessage, socket: Socket) => {
    note(request);
    if (refusal === "hang") return;
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal} No\r\n\r\n`);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    join(socket, net.connect(upstream));
  });
  return { seen, host: await listen(server) };
}

/** The same for SOCKS 5, with no login. `seen` has the host names that were asked for. */
export async function startSocksProxy(address: string) {
  const seen: string[] = [];
  const server = net.createServer(async (socket) => {
    await once(socket, "data");
    socket.write(Buffer.from([5, 0]));
    const [request] = await once(socket, "data");
    seen.push(request.subarray(5, -2).toString());
    socket.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
    join(socket, net.connect({ host: "127.0.0.1", port: Number(new URL(address).port) }));
  });
  return { seen, host: await listen(server) };
}

function join(near: Socket, far: Socket) {
  near.pipe(far).pipe(near);
  near.on("close", () => far.destroy());
  far.on("error", () => near.destroy());
}

async function listen(server: net.Server) {
  const sockets: Socket[] = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => undefined)));
  await once(server.listen({ host: "127.0.0.1", port: 0 }), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

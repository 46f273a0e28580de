import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { batch, BOTH, type Claim, type Nomad } from "../harness/index.js";

const ORIGIN = "http://artifacts.test";

/** Runs the job with a server on loopback in place of `ORIGIN`. */
async function withServer(nomad: Nomad, job: string) {
  const server = createServer((_, response) => response.end("workers = 4\n")).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return await (await nomad.run(job.replaceAll(ORIGIN, origin))).outcome();
  } finally {
    server.close();
  }
}

const download = (mode: string) =>
  batch("find local -type f", {
    task: `artifact {\nsource = "${ORIGIN}/app.conf"\ndestination = "local/app.conf"\n${mode}\n}`,
  });

export default [
  {
    rule: "artifact/file-destination",
    that: "the destination becomes a folder",
    versions: BOTH,
    observe: withServer,
    bad: { job: download(""), sees: "local/app.conf/app.conf" },
    good: { job: download('mode = "file"'), sees: "local/app.conf" },
  },
] satisfies Claim[];

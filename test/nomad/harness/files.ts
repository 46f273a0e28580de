import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Nomad } from "./nomad.js";

/** In a job for `outcomeWithFiles`, this address serves `note.txt` and the repository `site.git`, which holds the same. */
export const FILES = "http://files.invalid";

/** An `observe` for jobs with artifacts. */
export async function outcomeWithFiles(nomad: Nomad, job: string) {
  const cwd = nomad.folder({ "note.txt": "noted\n" });
  const env = { PATH: process.env["PATH"], GIT_CONFIG_GLOBAL: "/dev/null" };
  const author = "-c user.name=test -c user.email=test@example.com";
  const steps = [
    "init",
    "add note.txt",
    `${author} commit -m note`,
    "clone --bare . site.git",
    "-C site.git update-server-info",
  ];
  for (const step of steps) execFileSync("git", step.split(" "), { cwd, env, stdio: "pipe" });
  const server = createServer(async ({ url = "" }, response) => {
    const path = new URL(url, FILES).pathname;
    const body = path === "/site.git" ? "<html>" : await readFile(join(cwd, path)).catch(() => undefined);
    response.writeHead(body === undefined ? 404 : 200, { Connection: "close" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return await (await nomad.run(job.replaceAll(FILES, address))).outcome();
  } finally {
    server.close();
  }
}

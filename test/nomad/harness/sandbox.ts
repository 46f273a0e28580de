import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installed, type Program } from "./programs.js";
import { until } from "./wait.js";

const NOBODY = 65534;
/** A client that runs as root makes cgroups and mounts, which would outlive the tests. */
const USER = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Every process started in a sandbox inherits this variable, even a task that has left its agent's session. */
const MARK = "NOMAD_LINT_SANDBOX";

// Its input closes when the tests end, however they end.
const SWEEPER = `
  cat >/dev/null
  while ids=$(grep -lzxFs -- "${MARK}=$1" /proc/[0-9]*/environ | cut -d/ -f3); [ -n "$ids" ]; do kill -9 $ids; done
  chmod -R u+rwX "$1"
  rm -rf "$1"`;

/** Ports that are free now. Another process may take one before it is used. */
export async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

interface Daemon {
  /** How many ports it listens on. */
  ports: number;
  args: (ports: number[]) => string[];
  /** What it prints once it holds them all. */
  started: string;
}

/** A temporary folder, and the processes that run from it without privileges. */
export class Sandbox {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "nomad-lint-")));
  readonly env = {
    PATH: "/usr/local/bin:/usr/bin:/bin",
    HOME: this.folder,
    TMPDIR: this.folder,
    CHECKPOINT_DISABLE: "1",
    [MARK]: this.folder,
  };
  private readonly sweeper = spawn("sh", ["-c", SWEEPER, "sh", this.folder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  private readonly swept = once(this.sweeper, "exit");

  constructor() {
    if (USER) fs.chownSync(this.folder, USER.uid, USER.gid);
  }

  write(name: string, text: string) {
    const path = join(this.folder, name);
    fs.writeFileSync(path, text);
    if (USER) fs.chownSync(path, USER.uid, USER.gid);
    return path;
  }

  /** What was printed by `server`, `client`, `consul` or `vault`. */
  log(name: string) {
    return fs.readFileSync(join(this.folder, `${name}.log`), "utf8");
  }

  spawn(name: string, program: Program, args: string[]) {
    const output = fs.openSync(join(this.folder, `${name}.log`), "w");
    const child = spawn(this.reachable(program), args, {
      ...USER,
      cwd: this.folder,
      env: this.env,
      stdio: ["ignore", output, output],
    });
    fs.closeSync(output);
    return child;
  }

  /** Starts a server on free ports, and returns them. */
  async start(name: string, program: Program, daemon: Daemon): Promise<number[]> {
    const ports = await freePorts(daemon.ports);
    const child = this.spawn(name, program, daemon.args(ports));
    const log = () => this.log(name);
    const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
    await until(
      () => `${name} to start:\n${log()}`,
      () => hasEnded() || log().includes(daemon.started),
    );
    if (!hasEnded()) return ports;
    if (log().includes("address already in use")) return this.start(name, program, daemon);
    throw new Error(`${name} did not start:\n${log()}`);
  }

  async remove() {
    this.sweeper.stdin.end();
    await this.swept;
  }

  /** Root's own folders are closed to the user that the programs run as. */
  private reachable(program: Program) {
    const binary = installed(program);
    if (!USER) return binary;
    const link = join(this.folder, program.name);
    try {
      fs.linkSync(fs.realpathSync(binary), link);
    } catch {
      if (!fs.existsSync(link)) fs.copyFileSync(binary, link);
    }
    return link;
  }
}

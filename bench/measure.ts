import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

/** Some work: a program, the arguments of each of its processes, and where they run. */
export interface Command {
  readonly program: string;
  readonly calls: readonly (readonly string[])[];
  readonly cwd: string;
}

export function onPath(name: string): string | undefined {
  return (process.env["PATH"] ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS slow every start of Node, so none is passed on. */
function spawn(program: string, args: readonly string[], cwd: string): string {
  // With no agent at its address, `nomad job validate` validates by itself. This address is a file that does not exist.
  const env = { NOMAD_ADDR: `unix://${join(cwd, "no-agent")}`, CHECKPOINT_DISABLE: "1", HOME: cwd };
  const { status, stderr, output } = spawnSync(program, args, {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  // Every tool here exits 1 for findings.
  if (status !== 0 && status !== 1) throw new Error(`${program} ${args[0]} exited with ${status}: ${stderr}`);
  return String(output[3]);
}

/** The median wall time of each command in milliseconds. They take turns, so that a busy moment slows them alike. */
export function medians(commands: readonly Command[], runs: number): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < runs; round++) {
    commands.forEach(({ program, calls, cwd }, index) => {
      const start = performance.now();
      for (const args of calls) spawn(program, args, cwd);
      times[index]?.push(performance.now() - start);
    });
  }
  return times.map((each) => each.sort((a, b) => a - b)[Math.floor(runs / 2)] as number);
}

/** For one process of Node. */
export function peakMegabytes({ program, calls: [args = []], cwd }: Command): number {
  return Number(spawn(program, ["--require", resolve("bench/peak-memory.cjs"), ...args], cwd)) / 1024;
}

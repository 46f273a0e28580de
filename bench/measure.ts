import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

/** The arguments of one `node` process, and where it runs. */
export interface Command {
  readonly args: readonly string[];
  readonly cwd: string;
}

/** Settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS slow every process alike, which would flatter the ratios. */
function run({ args, cwd }: Command): string {
  const { status, stderr, output } = spawnSync(process.execPath, args, {
    cwd,
    env: {},
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(`node ${args.join(" ")} exited with ${status}: ${stderr}`);
  return String(output[3]);
}

/** The median wall time of each command in milliseconds. They take turns, so that a busy moment slows them alike. */
export function medians(commands: readonly Command[], runs: number): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < runs; round++) {
    commands.forEach((command, index) => {
      const start = performance.now();
      run(command);
      times[index]?.push(performance.now() - start);
    });
  }
  return times.map((each) => each.sort((a, b) => a - b)[Math.floor(runs / 2)] as number);
}

export function peakMegabytes({ args, cwd }: Command): number {
  return Number(run({ args: ["--require", resolve("bench/peak-memory.cjs"), ...args], cwd })) / 1024;
}

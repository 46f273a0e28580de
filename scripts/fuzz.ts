// Runs every property test again and again, each time with a new seed, for the given number of minutes.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const RUNS_PER_SEED = 2000;

const minutes = Number(process.argv[2] ?? 10);
const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((name) => join("test", name))
  .filter((path) => path.endsWith(".test.ts") && readFileSync(path, "utf8").includes("FUZZ"));

const end = Date.now() + minutes * 60_000;
let seeds = 0;
do {
  const seed = Math.floor(Math.random() * 2 ** 31);
  const env = { ...process.env, FUZZ_SEED: String(seed), FUZZ_RUNS: String(RUNS_PER_SEED) };
  const args = ["node_modules/vitest/vitest.mjs", "run", "--reporter=dot", "--testTimeout=600000", ...files];
  if (spawnSync(process.execPath, args, { env, stdio: "inherit" }).status !== 0) {
    console.error(`To see this again: FUZZ_SEED=${seed} FUZZ_RUNS=${RUNS_PER_SEED} npm test -- <file>`);
    process.exit(1);
  }
  seeds += 1;
} while (Date.now() < end);
console.log(`No failure in ${files.length} files with ${seeds} seeds of ${RUNS_PER_SEED} runs each.`);

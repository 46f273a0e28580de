import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { generatedJob, writeJobs } from "./jobs.js";
import { medians, peakMegabytes, type Command } from "./measure.js";

const CONFIG = "nomadVersion: '1.10'\nrules:\n  namespace/allowlist: [error, { allowed: [default, team-*] }]\n";

const scratch = mkdtempSync(join(tmpdir(), "nomad-lint-bench-"));

const lint = (cwd: string, path: string): Command => ({
  cwd,
  args: [resolve("dist/nomad-lint.cjs"), "--fail-on", "never", path],
});
const parseOnly = (cwd: string): Command => ({ cwd, args: [resolve("bench/parse-only.mjs")] });
const bareNode: Command = { cwd: scratch, args: ["-e", "0"] };

function row(work: string, ours: Command, baselineName: string, baseline: Command, runs: number): void {
  const [time = 0, baselineTime = 0] = medians([ours, baseline], runs);
  const cells = [
    work,
    `${time.toFixed(0)} ms`,
    `${peakMegabytes(ours).toFixed(0)} MB`,
    baselineName,
    `${baselineTime.toFixed(0)} ms`,
    `${(time / baselineTime).toFixed(2)}x`,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

function singleJob(work: string, files: Record<string, string>, runs: number): void {
  const folder = join(scratch, work);
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  row(work, lint(folder, "job.nomad.hcl"), "`node -e 0`", bareNode, runs);
}

function manyJobs(count: number, runs: number): void {
  const folder = join(scratch, String(count));
  writeJobs(folder, count);
  row(`${count.toLocaleString("en")} jobs`, lint(folder, "."), "hcl2json", parseOnly(folder), runs);
}

try {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log(
    "| Work | nomad-lint | Peak memory | Baseline | Baseline's time | Ratio |\n| --- | --- | --- | --- | --- | --- |",
  );
  const given = process.argv[2];
  if (given === undefined) {
    const job = generatedJob(1, 2);
    singleJob("One job", { "job.nomad.hcl": job }, 41);
    singleJob("One job, with a config", { "job.nomad.hcl": job, ".nomad-lint.yaml": CONFIG }, 41);
    singleJob("One job of 100 tasks", { "job.nomad.hcl": generatedJob(1, 100) }, 11);
    singleJob("One job of 1,000 tasks", { "job.nomad.hcl": generatedJob(1, 1000) }, 11);
    manyJobs(1000, 5);
    manyJobs(10_000, 7);
  } else {
    const folder = resolve(process.env["INIT_CWD"] ?? ".", given);
    row(given, lint(folder, "."), "hcl2json", parseOnly(folder), 7);
  }
} finally {
  rmSync(scratch, { recursive: true });
}

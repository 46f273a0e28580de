import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { generatedJob, writeJobs } from "./jobs.js";
import { medians, onPath, peakMegabytes, type Command } from "./measure.js";
import { PLUGIN, REGO, YAML_POLICY } from "./policy.js";

const CONFIG = {
  ".nomad-lint.yaml": "nomadVersion: '1.10'\nrules:\n  namespace/allowlist: [error, { allowed: [default, team-*] }]\n",
};

const scratch = mkdtempSync(join(tmpdir(), "nomad-lint-bench-"));

/** Another way to do the work, given the folder and the job files in it. Undefined if its program is not installed. */
type Peer = (cwd: string, jobs: readonly string[]) => Command | undefined;

const node = (cwd: string, ...args: string[]): Command => ({ program: process.execPath, calls: [args], cwd });

function tool(name: string, cwd: string, calls: Command["calls"]): Command | undefined {
  const program = onPath(name);
  return program === undefined ? undefined : { program, calls, cwd };
}

const PEERS = {
  "`node -e 0`": (cwd) => node(cwd, "-e", "0"),
  hcl2json: (cwd) => node(join(cwd, "jobs"), resolve("bench/parse-only.mjs")),
  "`nomad job validate`": (cwd, jobs) =>
    tool(
      "nomad",
      cwd,
      jobs.map((job) => ["job", "validate", job]),
    ),
  conftest: (cwd, jobs) => tool("conftest", cwd, [["test", "--parser", "hcl2", ...jobs]]),
} satisfies Record<string, Peer>;

function write(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Prints a row for each peer. `fill` puts the jobs into a folder. */
function measure(
  work: string,
  fill: (folder: string) => void,
  settings: Readonly<Record<string, string>>,
  peerNames: readonly (keyof typeof PEERS)[],
  runs: number,
): void {
  const cwd = mkdtempSync(join(scratch, "work-"));
  fill(join(cwd, "jobs"));
  write(cwd, { ...REGO, ...settings });
  const jobs = readdirSync(join(cwd, "jobs"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(?:nomad|hcl)$/.test(name))
    .map((name) => join("jobs", name));
  const ours = node(cwd, resolve("dist/nomad-lint.cjs"), jobs.length === 1 ? (jobs[0] as string) : "jobs");
  const peers = peerNames.flatMap((name) => {
    const command = PEERS[name](cwd, jobs);
    if (!command) console.error(`${name} is not on the PATH, so its row for "${work}" is left out.`);
    return command ? { name, command } : [];
  });
  const [time = 0, ...others] = medians([ours, ...peers.map(({ command }) => command)], runs);
  const own = [work, `${time.toFixed(0)} ms`, `${peakMegabytes(ours).toFixed(0)} MB`];
  others.forEach((other, index) => {
    const cells = [
      ...(index === 0 ? own : ["", "", ""]),
      peers[index]?.name,
      `${other.toFixed(0)} ms`,
      `${(time / other).toFixed(2)}x`,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  });
  rmSync(cwd, { recursive: true });
}

const oneJob = (tasks: number) => (folder: string) => write(folder, { "job.nomad.hcl": generatedJob(1, tasks) });

function repository(name: string, fill: (folder: string) => void): void {
  measure(name, fill, {}, ["hcl2json"], 7);
  measure(`${name}, YAML policy`, fill, YAML_POLICY, ["conftest"], 7);
  measure(`${name}, plugin`, fill, PLUGIN, ["conftest"], 7);
  measure(name, fill, {}, ["`nomad job validate`"], 1);
}

/** A change of one job among many, beside linting that job twice. */
function plan(count: number, runs: number): void {
  const cwd = mkdtempSync(join(scratch, "work-"));
  writeJobs(join(cwd, "jobs"), count);
  const identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.invalid", "-c", "commit.gpgsign=false"];
  const git = (...args: string[]): unknown => execFileSync("git", [...identity, ...args], { cwd });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "Jobs");
  const job = join("jobs", "team0", "job1.nomad.hcl");
  write(cwd, { [job]: generatedJob(1).replace(/^\s*task ".*\{$/m, '$&\nmeta { edited = "yes" }') });
  const command = resolve("dist/nomad-lint.cjs");
  const ours = node(cwd, command, "plan", "--base", "HEAD");
  const twice = { ...ours, calls: [0, 1].map(() => [command, job]) };
  const [time = 0, other = 0] = medians([ours, twice], runs);
  const cells = [
    `\`plan\`, one changed job of ${count.toLocaleString("en")}`,
    `${time.toFixed(0)} ms`,
    `${peakMegabytes(ours).toFixed(0)} MB`,
    "linting that job twice",
    `${other.toFixed(0)} ms`,
    `${(time / other).toFixed(2)}x`,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

try {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log("| Work | nomad-lint | Peak memory | Beside | Its time | Ratio |\n| --- | --- | --- | --- | --- | --- |");
  const given = process.argv[2];
  if (given === undefined) {
    measure("One job", oneJob(2), {}, ["`node -e 0`", "`nomad job validate`"], 41);
    measure("One job, config", oneJob(2), CONFIG, ["`node -e 0`"], 41);
    measure("One job, YAML policy", oneJob(2), YAML_POLICY, ["`node -e 0`", "`nomad job validate`", "conftest"], 41);
    measure("One job, plugin", oneJob(2), PLUGIN, ["`node -e 0`"], 41);
    measure("One job of 1,000 tasks", oneJob(1000), {}, ["`node -e 0`"], 7);
    repository("500 jobs", (folder) => writeJobs(folder, 500));
    plan(1000, 21);
    measure("10,000 jobs", (folder) => writeJobs(folder, 10_000), {}, ["hcl2json"], 3);
  } else {
    const source = resolve(process.env["INIT_CWD"] ?? ".", given);
    repository(given, (folder) => cpSync(source, folder, { recursive: true }));
  }
} finally {
  rmSync(scratch, { recursive: true });
}

// `npm run bench:editor`: the time from an edit to its diagnostics, over the protocol, and the server's memory.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { generatedJob, writeJobs } from "./jobs.js";

const COMMAND = resolve("dist/nomad-lint.cjs");
const LINES = 200;

interface Work {
  readonly name: string;
  readonly otherJobs: number;
  readonly edits: number;
  readonly hasBaseline?: boolean;
  /** The line that each edit writes. */
  readonly line?: (index: number) => string;
}

const WORKS: readonly Work[] = [
  { name: "One job", otherJobs: 0, edits: 10_000 },
  { name: "One job, with a syntax error", otherJobs: 0, edits: 500, line: (index) => `count = ${index} +` },
  { name: "Among 1,000 jobs", otherJobs: 1000, edits: 10_000 },
  {
    name: "Among 1,000 jobs, renaming a service",
    otherJobs: 1000,
    edits: 500,
    line: (index) => `service { name = "web${index}" }`,
  },
  { name: "Among 1,000 jobs, with a baseline", otherJobs: 1000, edits: 500, hasBaseline: true },
];

function longJob(): string {
  for (let seed = 10_000; ; seed++) {
    const text = generatedJob(seed, 3);
    if (Math.abs(text.split("\n").length - LINES) < 5) return text;
  }
}

async function measure(cwd: string, work: Work): Promise<string[]> {
  const { otherJobs, edits, hasBaseline, line = (index) => `count = ${index + 1}` } = work;
  const text = longJob();
  const path = join(cwd, "edited.nomad.hcl");
  writeFileSync(path, text);
  writeJobs(cwd, otherJobs);
  if (hasBaseline) {
    writeFileSync(join(cwd, ".nomad-lint.yaml"), "baseline: baseline.json");
    spawnSync(process.execPath, [COMMAND, "--update-baseline"], { cwd });
  }
  const server = spawn(
    process.execPath,
    ["--expose-gc", "--require", resolve("bench/live-memory.cjs"), COMMAND, "lsp", "--stdio"],
    { cwd, env: {}, stdio: ["pipe", "pipe", "inherit", "ipc"] },
  );
  if (!server.stdout || !server.stdin) throw new Error("The server has no pipes.");
  const connection = createMessageConnection(server.stdout, server.stdin);
  let answer: (() => void) | undefined;
  connection.onNotification("textDocument/publishDiagnostics", () => answer?.());
  connection.listen();
  const timed = async (method: string, params: object): Promise<number> => {
    const start = performance.now();
    const answered = new Promise<void>((done) => (answer = done));
    await connection.sendNotification(`textDocument/${method}`, params);
    await answered;
    return performance.now() - start;
  };
  const memory = async (): Promise<string> => {
    server.send("memory");
    const [{ heapUsed, rss }] = (await once(server, "message")) as [NodeJS.MemoryUsage];
    return `${(heapUsed / 2 ** 20).toFixed(1)} / ${(rss / 2 ** 20).toFixed(0)} MB`;
  };

  await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(cwd).href, capabilities: {} });
  await connection.sendNotification("initialized", {});
  const uri = pathToFileURL(path).href;
  const first = await timed("didOpen", { textDocument: { uri, languageId: "nomad", version: 0, text } });
  const row = text.split("\n").findIndex((each) => each.includes("count ="));
  const range = { start: { line: row, character: 4 }, end: { line: row + 1, character: 0 } };
  const times: number[] = [];
  const memories: string[] = [];
  for (let index = 0; index < edits; index++) {
    const contentChanges = [{ range, text: `${line(index)}\n` }];
    times.push(await timed("didChange", { textDocument: { uri, version: index + 1 }, contentChanges }));
    if (index + 1 === edits / 10 || index + 1 === edits) memories.push(await memory());
  }
  connection.dispose();
  server.kill();
  times.sort((a, b) => a - b);
  const at = (share: number): string => `${times[Math.floor(edits * share)]?.toFixed(1)} ms`;
  return [work.name, edits.toLocaleString("en"), `${first.toFixed(0)} ms`, at(0.5), at(0.95), ...memories];
}

console.log("| Work | Edits | On opening | Median | 95th percentile | Memory after a tenth | Memory at the end |");
console.log("| --- | --- | --- | --- | --- | --- | --- |");
for (const work of WORKS) {
  const cwd = mkdtempSync(join(tmpdir(), "nomad-lint-bench-"));
  try {
    console.log(`| ${(await measure(cwd, work)).join(" | ")} |`);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { build } from "rolldown";
import { generatedJob } from "../bench/jobs.js";
import manifest from "../package.json" with { type: "json" };
import { BUILT_IN_RULES } from "../rules/index.js";
import { configSchema } from "../src/config/schema.js";
import { commandBundle } from "./command-bundle.js";
import { compiledSchemas } from "./compiled-schemas.js";

const COMMAND = manifest.bin["nomad-lint"];
const WARM_UP_JOBS = 100;

async function buildCommand(): Promise<void> {
  await build(commandBundle(process.argv.includes("--readable")));
  await build({
    input: "src/cli/bin.ts",
    platform: "node",
    output: { file: COMMAND, format: "cjs", banner: "#!/usr/bin/env node" },
  });
  await build({
    input: "src/cli/action/main.ts",
    platform: "node",
    output: { file: "dist/action.cjs", format: "cjs", codeSplitting: false },
  });
  chmodSync(COMMAND, 0o755);
}

async function buildLibrary(): Promise<void> {
  const packages = Object.keys(manifest.dependencies);
  await build({
    input: { index: "src/index.ts" },
    platform: "node",
    plugins: [compiledSchemas],
    external: (id) => packages.some((name) => id === name || id.startsWith(`${name}/`)),
    output: { dir: "dist/lib", format: "esm" },
  });
}

function writeTypes(): void {
  const compiler = JSON.parse(readFileSync("node_modules/typescript/package.json", "utf8")) as { bin: { tsc: string } };
  execFileSync(
    process.execPath,
    [resolve("node_modules/typescript", compiler.bin.tsc), "--project", "scripts/tsconfig.types.json"],
    { stdio: ["ignore", 2, 2] },
  );
  removeUnreachableTypes();
}

/** The compiler declares every module that the library runs, and the public types import only a few of them. */
function removeUnreachableTypes(): void {
  const reached = new Set([resolve(manifest.exports["."].types)]);
  for (const file of reached) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g))
      reached.add(resolve(dirname(file), `${path}.d.ts`));
  }
  for (const name of readdirSync("dist/types", { recursive: true, encoding: "utf8" })) {
    const file = resolve("dist/types", name);
    if (name.endsWith(".d.ts") && !reached.has(file)) rmSync(file);
  }
}

/** V8 caches only what has run, and loading the cache costs time too, so it is made from one ordinary run. */
function writeCodeCache(): void {
  const folder = mkdtempSync(join(tmpdir(), "nomad-lint-build-"));
  cpSync("fixtures/jobs", folder, { recursive: true });
  for (let seed = 0; seed < WARM_UP_JOBS; seed++) writeFileSync(join(folder, `${seed}.nomad`), generatedJob(seed));
  cpSync("fixtures/platform", folder, { recursive: true });
  // The policy that reads files as written would start hcl2json for each job.
  rmSync(join(folder, "policies/documented-variables.yaml"));
  writeFileSync(join(folder, ".gitignore"), "*.log\n");
  const args = [
    "--require",
    resolve("scripts/write-code-cache.cjs"),
    resolve(COMMAND),
    "--format=pretty",
    "--format=json",
    ".",
    "0.nomad",
  ];
  spawnSync(process.execPath, args, { cwd: folder, env: { FORCE_COLOR: "1" } });
  rmSync(folder, { recursive: true });
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildCommand(), buildLibrary()]);
writeCodeCache();
writeTypes();
writeFileSync("dist/config.schema.json", `${JSON.stringify(configSchema(BUILT_IN_RULES), undefined, 2)}\n`);

import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build } from "rolldown";
import manifest from "../package.json" with { type: "json" };
import { BUILT_IN_RULES } from "../rules/index.js";
import { configSchema } from "../src/engine/config/schema.js";
import { lazyRulePages, loadableChunks } from "./start-up-plugins.js";

const COMMAND = manifest.bin["nomad-lint"];

/** The command is CommonJS with its packages inlined, since that starts fastest. Each `import()` is a chunk. */
async function buildCommand(): Promise<void> {
  await build({
    input: { main: "src/cli/main.ts" },
    platform: "node",
    // Lets the other chunks share code with the first, which would otherwise be cut into dozens of files.
    preserveEntrySignatures: "allow-extension",
    // The ES build of yaml has no calls to `require`, so the parts that we do not use fall away.
    resolve: { alias: { yaml: resolve("node_modules/yaml/browser/index.js") } },
    plugins: [lazyRulePages, loadableChunks],
    output: {
      dir: "dist/cli",
      // `--readable` keeps the names, for a profiler.
      minify: !process.argv.includes("--readable"),
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name].cjs",
      dynamicImportInCjs: false,
      comments: { legal: true, jsdoc: false },
    },
  });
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

/** V8 caches only what has run, so lint the fixtures in the usual ways. Each run adds to the cache of the last. */
function writeCodeCache(): void {
  for (const args of [["."], ["--preset", "strict", "--format", "json", "."]]) {
    spawnSync(process.execPath, [resolve(COMMAND), ...args], {
      cwd: "fixtures/jobs",
      env: { ...process.env, NOMAD_LINT_WRITE_CODE_CACHE: "1", FORCE_COLOR: "1" },
    });
  }
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildCommand(), buildLibrary()]);
writeCodeCache();
writeTypes();
writeFileSync("dist/config.schema.json", `${JSON.stringify(configSchema(BUILT_IN_RULES), undefined, 2)}\n`);

// The command's entry point. It loads the bundle's chunks through V8's code cache, which the build writes beside them:
// compiling them takes longer than linting a job. V8 refuses a cache from another version, and then compiles as usual.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Main from "./main.js";

const CHUNK_FOLDER = join(__dirname, "cli");
const chunks = new Map<string, { exports: unknown; script: Script }>();

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(`${path}.cache`);
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const path = join(CHUNK_FOLDER, name);
  let chunk = chunks.get(path);
  if (!chunk) {
    const code = readFileSync(path, "latin1");
    chunk = { exports: {}, script: new Script(code, { filename: path, cachedData: readCache(path) }) };
    chunks.set(path, chunk);
    chunk.script.runInThisContext()(chunk.exports, load, chunk, path, CHUNK_FOLDER);
  }
  return chunk.exports;
}

// Code that was loaded this way cannot use `import()` itself, and plugins need it.
Object.assign(globalThis, { [Symbol.for("nomad-lint.import")]: (url: string): Promise<unknown> => import(url) });

// Should a plugin leave a promise pending for ever, Node ends the process, and that must not look like success.
process.exitCode = 2;
void (load("./main.cjs") as typeof Main).main(process.argv.slice(2)).then((exitCode) => {
  if (process.env["NOMAD_LINT_WRITE_CODE_CACHE"]) {
    for (const [path, { script }] of chunks) writeFileSync(`${path}.cache`, script.createCachedData());
  }
  process.exitCode = exitCode;
});

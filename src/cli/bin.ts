// The command's entry point. It loads the bundle's chunks through V8's code cache, which the build writes beside them:
// compiling them takes longer than linting a job. V8 refuses a cache from another version, and then compiles as usual.
import { readFileSync } from "node:fs";
import { sep } from "node:path";
import { Script } from "node:vm";
import type * as Main from "./main.js";

const CHUNK_FOLDER = `${__dirname}${sep}cli`;
const chunks = new Map<string, { exports: unknown }>();

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(`${path}.cache`);
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  let chunk = chunks.get(name);
  if (!chunk) {
    chunks.set(name, (chunk = { exports: {} }));
    const path = CHUNK_FOLDER + sep + name.slice("./".length);
    const script = new Script(readFileSync(path, "latin1"), { filename: path, cachedData: readCache(path) });
    script.runInThisContext()(chunk.exports, load, chunk, path, CHUNK_FOLDER);
  }
  return chunk.exports;
}

// Code that was loaded this way cannot use `import()` itself, and plugins need it.
Object.assign(globalThis, { [Symbol.for("nomad-lint.import")]: (url: string): Promise<unknown> => import(url) });

// Should a plugin leave a promise pending for ever, Node ends the process, and that must not look like success.
process.exitCode = 2;
void (load("./main.cjs") as typeof Main).main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});

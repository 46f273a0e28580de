// The command's entry point. It loads the bundle's chunks through V8's code cache, which the build writes beside them:
// compiling them takes longer than linting a job. V8 refuses a cache from another version, and then compiles as usual.
import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { sep } from "node:path";
import { Script } from "node:vm";
import type * as Main from "./main.js";

const CHUNK_FOLDER = `${__dirname}${sep}cli`;
const chunks = new Map<string, { exports: unknown }>();

// Fresh memory is slow to touch, so all reads share one buffer.
let scratch = Buffer.allocUnsafeSlow(2 ** 21);

/** The file's bytes, good until the next call. */
function read(path: string): Buffer {
  const descriptor = openSync(path, "r");
  let length = 0;
  for (let count = 1; count > 0; length += count) {
    if (length === scratch.length) scratch = Buffer.concat([scratch], 2 * length);
    count = readSync(descriptor, scratch, length, scratch.length - length, length);
  }
  closeSync(descriptor);
  return scratch.subarray(0, length);
}

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  let chunk = chunks.get(name);
  if (!chunk) {
    chunks.set(name, (chunk = { exports: {} }));
    const path = CHUNK_FOLDER + sep + name.slice("./".length);
    const code = read(path).toString("latin1");
    const cachedData = existsSync(`${path}.cache`) ? read(`${path}.cache`) : undefined;
    new Script(code, { filename: path, cachedData }).runInThisContext()(
      chunk.exports,
      load,
      chunk,
      path,
      CHUNK_FOLDER,
      load,
    );
  }
  return chunk.exports;
}

// Code that was loaded this way cannot use `import()` itself, and plugins need it.
Object.assign(globalThis, { [Symbol.for("nomad-lint.import")]: (url: string): Promise<unknown> => import(url) });

// Should a plugin leave a promise pending for ever, Node ends the process, and that must not look like success.
process.exitCode = 2;
// All output has been written by then, and exiting at once spares Node's tidying up.
void (load("./main.cjs") as typeof Main).main(process.argv.slice(2)).then(process.exit);

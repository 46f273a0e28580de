// How the command is bundled. All of it serves start-up, which is most of the time that linting one job takes.
import { resolve } from "node:path";
import type { BuildOptions, Plugin } from "rolldown";
import { compiledSchemas } from "./compiled-schemas.js";

/** Makes each chunk one function in ASCII, which the loader can hand to V8 without decoding or copying it. */
const loadableChunks: Plugin = {
  name: "loadable-chunks",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk") continue;
      const ascii = chunk.code.replace(
        /[^\0-\x7f]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
      chunk.code = `(function (exports, require, module, __filename, __dirname, loadChunk) {${ascii}\n})`;
    }
  },
};

/** The packages that `lazyModule` asks for. As chunks, they load through the code cache too. */
export const LAZY_PACKAGES = ["ajv", "fastest-levenshtein", "jsonpath-plus", "re2js"];
const DEFERRED_REQUIRE = "\0deferred-require";

/** `lazyModule` must import `createRequire` to be an ES module. In the bundle, even that can wait until it is called. */
const deferredRequire: Plugin = {
  name: "deferred-require",
  resolveId: (id, importer) => (id === "node:module" && importer?.endsWith("lazy.ts") ? DEFERRED_REQUIRE : undefined),
  load: (id) =>
    id === DEFERRED_REQUIRE
      ? `export const createRequire = (url) => (name) => {
          if (name.startsWith("node:")) return require(name);
          if (!${JSON.stringify(LAZY_PACKAGES)}.includes(name)) return require("node:module").createRequire(url)(name);
          const chunk = loadChunk("./" + name + ".cjs");
          return chunk.default ?? chunk;
        };`
      : undefined,
};

/** CommonJS with its packages inlined. Each `import()` is a chunk. `readable` keeps the names, for a profiler. */
export function commandBundle(readable: boolean): BuildOptions {
  return {
    input: { main: "src/cli/main.ts", ...Object.fromEntries(LAZY_PACKAGES.map((name) => [name, name])) },
    platform: "node",
    optimization: { inlineConst: { mode: "all", pass: 2 } },
    // Lets the other chunks share code with the first, which would otherwise be cut into dozens of files.
    preserveEntrySignatures: "allow-extension",
    // The ES build of yaml has no calls to `require`, so the parts that we do not use fall away.
    resolve: { alias: { yaml: resolve("node_modules/yaml/browser/index.js") } },
    plugins: [compiledSchemas, deferredRequire, loadableChunks],
    output: {
      dir: "dist/cli",
      format: "cjs",
      strict: true,
      generatedCode: { symbols: false },
      minify: !readable,
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name].cjs",
      dynamicImportInCjs: false,
      comments: { legal: true, jsdoc: false },
    },
  };
}

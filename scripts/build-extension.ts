// `npm run build:vscode [-- FILE]`: packs the VS Code extension with the built command as its server.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "rolldown";
import manifest from "../package.json" with { type: "json" };
import { LAZY_PACKAGES } from "./command-bundle.js";

const SOURCE = "editors/vscode";

/** The packages that the command takes from the disk: hcl2json for its thread, and what `lazyModule` finds in no chunk. */
function unbundled(): Set<string> {
  const names = ["src", "rules"]
    .flatMap((root) => readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => join(root, name)))
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) => [...readFileSync(path, "utf8").matchAll(/lazyModule<[^(]*\(\s*"((?:@[^/"]+\/)?[^/"]+)/g)])
    .map(([, name = ""]) => name)
    .filter((name) => !name.startsWith("node:") && !LAZY_PACKAGES.includes(name));
  return new Set(["@cdktf/hcl2json", ...names]);
}

const readJson = (path: string): Record<string, object | undefined> => JSON.parse(readFileSync(path, "utf8"));

function node(cwd: string, script: string, ...args: string[]): void {
  execFileSync(process.execPath, [resolve(script), ...args], { cwd, stdio: "inherit" });
}

function copyPackage(name: string, server: string, dependent: string = "."): void {
  const nested = join(dependent, "node_modules", name);
  const folder = existsSync(nested) ? nested : join("node_modules", name);
  cpSync(folder, join(server, folder), { recursive: true });
  for (const each of Object.keys(readJson(join(folder, "package.json"))["dependencies"] ?? {}))
    copyPackage(each, server, folder);
}

const output = resolve(process.argv[2] ?? "nomad-lint.vsix");
const stage = mkdtempSync(join(tmpdir(), "nomad-lint-extension-"));
try {
  node(SOURCE, "node_modules/typescript/bin/tsc");
  await build({
    input: join(SOURCE, "src/extension.ts"),
    platform: "node",
    external: ["vscode"],
    output: { file: join(stage, "extension.cjs"), format: "cjs", minify: true, comments: { legal: true } },
  });
  for (const name of ["README.md", "language-configuration.json", "syntaxes"])
    cpSync(join(SOURCE, name), join(stage, name), { recursive: true });
  const own = { ...readJson(join(SOURCE, "package.json")), version: manifest.version, devDependencies: undefined };
  writeFileSync(join(stage, "package.json"), JSON.stringify(own, undefined, 2));

  const server = join(stage, "server");
  for (const path of [manifest.bin["nomad-lint"], "dist/cli"]) cpSync(path, join(server, path), { recursive: true });
  for (const name of unbundled()) copyPackage(name, server);
  // The code cache fits only the Node that made it.
  writeFileSync(join(stage, ".vscodeignore"), "**/*.{cache,map,ts}\n");
  const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license"];
  node(stage, join(SOURCE, "node_modules/@vscode/vsce/vsce"), "package", ...flags, "--out", output);
} finally {
  rmSync(stage, { recursive: true });
}

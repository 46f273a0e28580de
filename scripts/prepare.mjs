// Builds on `npm ci`, `npm pack` and installs from git. Plain JavaScript, because it runs before any tool is sure to exist.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

/** @param {string} args */
function npm(args) {
  // pre-commit reads the name of the packed file from standard output, so everything goes to standard error.
  const { status } = spawnSync(`npm ${args}`, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// A global install from git runs this without installing any dependency first.
if (!existsSync("node_modules/rolldown")) npm("ci --global=false --location=project --include=dev --ignore-scripts");
npm("run --global=false --location=project --silent build");

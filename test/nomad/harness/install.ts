// `npm run test:nomad:install`
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { binaryOf, prefixOf, PROGRAMS } from "./programs.js";

for (const program of PROGRAMS.filter((each) => !existsSync(binaryOf(each)))) {
  const wanted = `${program.name}=${program.version}`;
  console.log(`Installing ${wanted} in ${prefixOf(program)}`);
  const { error, status } = spawnSync(
    "micromamba",
    ["create", "--quiet", "--yes", "--prefix", prefixOf(program), "--channel", "conda-forge", wanted],
    { stdio: "inherit" },
  );
  if (error) console.error(`micromamba did not start (${error.message}). See https://mamba.readthedocs.io.`);
  if (status !== 0) process.exit(1);
}

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** The first and last Nomad that both the linter and conda-forge have. */
export const OLDEST = "1.6.3";
export const NEWEST = "1.11.3";

export const BOTH = [OLDEST, NEWEST];

export interface Program {
  name: "nomad" | "consul" | "vault" | "opentofu" | "nvim";
  version: string;
  /** The name of its binary, where that differs. */
  command?: string;
}

export const CONSUL: Program = { name: "consul", version: "1.7.3" };
export const VAULT: Program = { name: "vault", version: "1.21.4" };
export const OPENTOFU: Program = { name: "opentofu", version: "1.11.5", command: "tofu" };
export const NEOVIM: Program = { name: "nvim", version: "0.12.2" };
export const PROGRAMS: Program[] = [
  { name: "nomad", version: OLDEST },
  { name: "nomad", version: NEWEST },
  CONSUL,
  VAULT,
  OPENTOFU,
  NEOVIM,
];

/** Each program has a folder of its own, since two versions of Nomad cannot share a PATH. */
export function prefixOf({ name, version }: Program) {
  const cache = process.env["XDG_CACHE_HOME"] || join(homedir(), ".cache");
  return join(process.env["NOMAD_LINT_PROGRAMS"] || join(cache, "nomad-lint"), `${name}-${version}`);
}

export const binaryOf = (program: Program) => join(prefixOf(program), "bin", program.command ?? program.name);

export function installed(program: Program) {
  const binary = binaryOf(program);
  if (existsSync(binary)) return binary;
  throw new Error(
    `These tests need ${program.name} ${program.version} at ${binary}. Run \`npm run test:nomad:install\`, which gets it ` +
      "from conda-forge with micromamba, or put your own copy there. NOMAD_LINT_PROGRAMS names another folder.",
  );
}

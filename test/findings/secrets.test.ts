import fc from "fast-check";
import { expect, it } from "vitest";
import { exampleText, type ExampleParts } from "../../src/engine/example.js";
import { concealer } from "../../src/findings/conceal.js";
import { FORMAT_NAMES } from "../../src/report/index.js";
import { FUZZ } from "../generators/settings.js";
import { folderWith, nomadLint } from "../support/cli.js";

const env = (line: string): ExampleParts => ({ task: `env {\n  ${line}\n}` });
const config = (line: string): ExampleParts => ({ config: `image = "a.example/a:latest"\n${line}` });
const template = (line: string): ExampleParts => ({
  task: `template {\n  destination = "local/a"\n  env = true\n  data = <<E\n${line} {{ nope }}\nE\n}`,
});
/** The fix of `cron` brings its neighbours into a patch. */
const besideFix = (line: string): ExampleParts => ({
  job: `type = "batch"\nperiodic {\n  cron = "@daily"\n  ${line}\n}`,
});

/** Ways to write a secret, `§`, on a line that a finding or a patch shows. */
const WAYS = [
  env("DB_PASSWORD = §"),
  env('DB_PASSWORD = "§${nope()}"'),
  env('DB_PASSWORD = "ab"§"'),
  env('DB_PASSWORD = "ab${§"'),
  env('DB_PASSWORD = "§'),
  env('DB_PASSWORD = coalesce(nope(), "§")'),
  env('URL = "postgres://app:§@db/${nope()}"'),
  { config: 'image = "u:§@other.example/a:1.0"' },
  config('args = ["mysql", "-p§", "${nope}"]'),
  config('args = ["--password", "§", "${nope}"]'),
  config('auth {\n  pasword = "§"\n}'),
  config('auth {\n  pwrd = "§"\n}'),
  template('DB_PASSWORD={{ keyOrDefault "db/pw" "§" }}'),
  template('DB_PASSWORD={{ or .pw "§" }}'),
  template('A={{ or .password "§" }}'),
  template('DB_PASSWORD={{ env "A" | sprig_default "§" }}'),
  template("DB_PASSWORD=a{{§"),
  template('DB_PASSWORD={{ env "A" }}§'),
  template('DB_PASSWORD={{ if key "a" }}§{{ end }}'),
  besideFix("# old password: §"),
  besideFix("// the token = § (expired)"),
];

const CONFIG = "extends: [strict]\nrules:\n  policy/images: [error, { allowedRegistries: [ghcr.io] }]";

async function outputsFor(jobs: readonly string[]) {
  const cwd = folderWith({
    ".nomad-lint.yaml": CONFIG,
    ...Object.fromEntries(jobs.map((text, index) => [`${index}.nomad`, text])),
  });
  const commands = [
    FORMAT_NAMES.map((name) => `--format=${name}`),
    ["--diff", "--fix-unsafe"],
    ["parse", "."],
    ["parse", "--source", "."],
    ["render", "."],
  ];
  const runs = await Promise.all(commands.map((args) => nomadLint(cwd, args)));
  return runs.map(({ stdout, stderr }) => stdout + stderr).join("\n");
}

it("prints no secret of generated jobs, in any output", { timeout: 600_000 }, async () => {
  // Lower case and digits alone, so that only where it stands can tell.
  const secret = fc.stringMatching(/^zq[a-z]{3}[2-9][a-z]{4}[2-9]$/);
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(secret, { minLength: WAYS.length, maxLength: WAYS.length }), async (secrets) => {
      const output = await outputsFor(WAYS.map((way, index) => exampleText(way).replace("§", secrets[index]!)));
      expect(WAYS.filter((_, index) => output.includes(secrets[index]!.slice(2)))).toEqual([]);
      expect(WAYS.filter((_, index) => !output.includes(`${index}.nomad`))).toEqual([]);
    }),
    { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 100), endOnFailure: true },
  );
});

it("masks what looks random wherever it stands, and leaves names alone", () => {
  expect(concealer()('X = "k9Qz2LmP7xRw4T"')).toBe('X = "**************"');
  const names = [
    "NOMAD_PORT_http",
    "MyService2Backend",
    "eu-west-1a",
    "x86_64-Linux-GNU",
    "MaxFileSizeMB",
    "sha256:3f4e5d6c7b8a9f0e",
    "2026-01-02T03:04:05Z",
  ];
  expect(names.map((name) => concealer()(name))).toEqual(names);
});

it("shows them when asked to, so that the patch applies", async () => {
  const cwd = folderWith({
    "a.nomad": exampleText({ ...besideFix("# old password: hunter22"), ...env('PASSWORD = "hunter23"') }),
  });
  expect((await nomadLint(cwd, ["--diff", "--show-secrets"])).stdout).toContain("hunter22");
  expect((await nomadLint(cwd, ["parse", "--show-secrets", "a.nomad"])).stdout).toContain("hunter23");
});

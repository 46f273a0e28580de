import { appendFileSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, nomadLint, reportOf, writeFiles } from "../support/cli.js";

const STEP = /(?:(Save this as|Add this to) `([^`]+)`[^\n]*\n\n)?```(\w+)\n(.*?)```/gs;
const COMMAND = /^npx nomad-lint (.*?) +# exit (\d)(?:: ([^,\n]+))?/gm;

it("the guide works as it is written", async () => {
  const [guide] = readFileSync("docs/policies.md", "utf8").split("## YAML reference");
  const cwd = folderWith();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/nomad-lint"), "junction");
  expect.assertions(guide.match(/# exit/g).length);
  for (const [, action, file, , code] of guide.matchAll(STEP)) {
    if (action === "Save this as") writeFiles(cwd, { [file]: code });
    if (action === "Add this to") appendFileSync(join(cwd, file), code);
    for (const [, command, exit, text = ""] of code.matchAll(COMMAND)) {
      const { status, stdout, stderr } = await nomadLint(cwd, command.split(" "));
      expect([command, status, stdout + stderr]).toEqual([command, Number(exit), expect.stringContaining(text)]);
    }
  }
});

describe("the worked example", () => {
  const cwd = resolve("fixtures/platform");

  it("passes its own examples", async () => {
    const { status, stdout } = await nomadLint(cwd, ["test"]);
    expect([status, stdout.match(/^ok/gm).length]).toEqual([0, 5]);
  });

  it("accepts the job that follows the policies", async () => {
    expect(await reportOf(cwd, ["jobs/shop.nomad.hcl"])).toMatchObject({
      status: 0,
      summary: { errors: 0, warnings: 0 },
    });
  });

  it("gives another its own values and an exception", async () => {
    expect(await reportOf(cwd, ["jobs/ledger.nomad.hcl"])).toMatchObject({
      status: 0,
      excepted: [{ rule: "acme/canaries" }],
    });
  });

  it("reports each breach in the other", async () => {
    const { findings } = await reportOf(cwd, ["jobs/legacy.nomad.hcl"]);
    const broken = new Set(findings.filter(({ category }) => category === "policy").map(({ rule }) => rule));
    expect([...broken].sort()).toEqual([
      "acme/canaries",
      "acme/documented-variables",
      "acme/memory-per-cpu",
      "acme/no-root",
      "policy/drivers",
      "policy/images",
      "policy/meta",
      "policy/placement",
      "policy/resources",
    ]);
  });
});

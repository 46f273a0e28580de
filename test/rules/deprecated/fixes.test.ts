import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exampleText, type Example } from "../../../src/engine/example.js";
import { folderWith, nomadLint } from "../../support/cli.js";

async function fixed(job: Example) {
  const folder = folderWith({ "job.nomad.hcl": exampleText(job) });
  await nomadLint(folder, ["--fix", "--only", "deprecated/setting", "--only", "deprecated/ignored", "job.nomad.hcl"]);
  return readFileSync(join(folder, "job.nomad.hcl"), "utf8");
}

it("makes the edits that keep the job's behaviour", async () => {
  const before = {
    job: 'periodic {\n  cron = "@daily"\n}',
    task: "resources {\n  iops = 10\n}\n\nlogs {\n  enabled   = true\n  max_files = 2\n}",
  };
  const text = await fixed(before);
  expect(text).toContain('crons = ["@daily"]');
  expect(text).not.toMatch(/iops|enabled/);
});

it("leaves a dropped setting that asked for something", async () => {
  const job = { group: "prevent_reschedule_on_lost = true", task: "logs {\n  enabled = false\n}" };
  expect(await fixed(job)).toBe(exampleText(job));
});

it("leaves a setting whose removal replaces the allocations", async () => {
  const job = { group: "network {\n  mbits = 10\n}", task: 'template {\n  vault_grace = "15s"\n}' };
  expect(await fixed(job)).toBe(exampleText(job));
});

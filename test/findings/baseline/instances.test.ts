import { expect, it } from "vitest";
import { exampleText } from "../../../src/engine/example.js";
import { folderWith, nomadLint, writeFiles } from "../../support/cli.js";

const deploying = (names: string[]) => ({
  "main.tf": `resource "nomad_job" "a" {
  for_each = toset(${JSON.stringify(names)})
  jobspec  = templatefile("job.tftpl", { name = each.key })
}`,
});

it("accepts a template's finding in no more jobs than had it", async () => {
  const cwd = folderWith({
    ".nomad-lint.yaml": "baseline: b.json",
    "job.tftpl": exampleText({ config: 'image = "a/b:1.0"\nprivileged = true' }).replace("shop", "${name}"),
    ...deploying(["a", "b"]),
  });
  await nomadLint(cwd, ["--update-baseline"]);
  const statuses = [];
  for (const names of [["a"], ["a", "b"], ["a", "b", "c"]]) {
    writeFiles(cwd, deploying(names));
    statuses.push((await nomadLint(cwd, [])).status);
  }
  expect(statuses).toEqual([0, 0, 1]);
});

import { expect, it } from "vitest";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";

const JOB = `variable "port" {}
job "a" {
  group "a" {
    network {
      port "one" { static = 80 }
      port "two" { static = var.port }
    }
    task "a" {
      driver = "exec"
      config { command = "a" }
    }
  }
}
`;
const ARGS = ["--only", "valid/network", "--var-file", "values.hcl", "a.nomad"];
const project = () => folderWith({ "a.nomad": JOB, "values.hcl": "\nport = 80\n" });

it("lists a finding's other places, and names no line in its words", async () => {
  const { findings } = await reportOf(project(), ARGS);
  expect(findings).toMatchObject([
    {
      line: 6,
      message: "The static port 80 is already reserved.",
      related: [
        { file: "a.nomad", line: 5, column: 20, label: "the other port" },
        { file: "values.hcl", line: 2, label: "the value of `var.port`" },
      ],
    },
  ]);
});

it("shows them in the terminal and in SARIF", async () => {
  const cwd = project();
  expect((await nomadLint(cwd, ARGS)).stdout).toContain("= note: See the other port at a.nomad:5.");
  const { runs } = JSON.parse((await nomadLint(cwd, ["--format", "sarif", ...ARGS])).stdout);
  expect(runs[0].results[0].relatedLocations[1]).toMatchObject({
    physicalLocation: { artifactLocation: { uri: "values.hcl" }, region: { startLine: 2 } },
  });
});

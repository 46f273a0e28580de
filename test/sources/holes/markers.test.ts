import { expect, it } from "vitest";
import { exampleText } from "../../../src/engine/example.js";
import { lintText, type Options } from "../../../src/index.js";

async function outcome(job: string, options: Options = {}) {
  const { files, findings } = await lintText(exampleText({ job }), options);
  return [files[0]?.status, ...findings.map(({ rule }) => rule)];
}

it.each(["datacenters = __DATACENTERS__", "datacenters = [__DC_1__]"])("skips a job with `%s`", async (line) => {
  expect(await outcome(`${line}\nregion = var.added_later`)).toEqual(["skipped"]);
});

it.each([{ strictInput: true }, { templated: "none" as const }])("judges it as it stands with %j", async (options) => {
  expect(await outcome("datacenters = __DATACENTERS__", options)).toEqual(["linted", "valid/schema"]);
});

it.each(['region = "__REGION__"', "# region = __REGION__", 'meta {\na = "b=__C__"\n}'])(
  "lints a job with `%s`",
  async (line) => {
    expect(await outcome(line)).toEqual(["linted"]);
  },
);

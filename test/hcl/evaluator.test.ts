import { describe, expect, it } from "vitest";
import { isUnknown, known, textWithGaps } from "../../src/hcl/values/unknown.js";
import { read } from "../support/lint.js";

const TOP = `
variable "unset" {}
variable "blank" { default = "" }
variable "zones" {
  type    = set(string)
  default = ["b", "a", "b"]
}
locals {
  later = local.users[0].name
  users = [{ name = "ann", team = "x" }, { name = "bo", team = "x" }]
}`;

async function evaluate(expression: string) {
  const { job, problems } = await read({ top: TOP, config: `value = [${expression}]` });
  const [value] = known(job!.TaskGroups[0]!.Tasks[0]!.Config)!["value"] as unknown[];
  return { value, messages: problems.map(({ message, help }) => `${message} ${help ?? ""}`) };
}

describe("expressions", () => {
  it.each<[string, unknown]>([
    ['1 + 2 * "3"', 7],
    ['"${0.1 + 0.2}s"', "0.3s"],
    ['true ? 1 : "a"', "1"],
    ["true ? 1 : local.users[9]", 1],
    ["local.later", "ann"],
    ["local.users[*].name", ["ann", "bo"]],
    ["null[*]", []],
    ['[for zone in var.zones : upper(zone) if zone != "c"]', ["A", "B"]],
    ["{ for user in local.users : user.team => user.name... }", { x: ["ann", "bo"] }],
    ['"%{ for key, n in { b = 2, a = 1 } }${key}${n} %{~ endfor }"', "a1b2"],
    ['"%{ if false }a%{ else }b%{ endif }"', "b"],
    ["max([1, 5]...)", 5],
    ['try(local.users[9], "none")', "none"],
    ["can(var.nope)", false],
    ['convert(["2"], list(number))', [2]],
    ['var.blank == "" ? "fallback" : var.blank', "fallback"],
  ])("%s", async (expression, value) => {
    expect(await evaluate(expression)).toEqual({ value, messages: [] });
  });

  it.each([
    ["NOMAD_DC", "${NOMAD_DC}"],
    ['"a:${meta.rack-id}"', "a:${meta.rack-id}"],
    ['"${ attr.x }"', "${ attr.x }"],
    ['"${env["A"]}"', '${env["A"]}'],
    ['"{${A}}"', "{${A}}}"],
  ])("keeps the run-time name in %s as Nomad does", async (expression, value) => {
    expect(await evaluate(expression)).toEqual({ value, messages: [] });
  });

  it.each([
    ["var.zone", "Did you mean `zones`?"],
    ["var.users", "Did you mean `local.users`?"],
    ["local.users[0].nane", "Did you mean `name`?"],
    ["uper(1)", "Did you mean `upper`?"],
    ["toset([])", "convert(value, set(string))"],
    ['"a${[1]}"', "cannot be put into text"],
    ['"yes" ? 1 : 2', "cannot be a condition"],
    ["{ for user in local.users : user.team => 1 }", "same key"],
    ["{ a.b = 1 }", "ambiguous"],
  ])("refuses %s once", async (expression, words) => {
    expect((await evaluate(expression)).messages).toEqual([expect.stringContaining(words)]);
  });

  it("reports every mistake in one expression", async () => {
    expect((await evaluate('"${var.one} ${var.two}"')).messages).toHaveLength(2);
  });

  it.each([
    ['"ghcr.io/app:${var.unset}"', "ghcr.io/app:\uFFFC"],
    ['"${var.blank}/app"', "\uFFFC/app"],
    ['"${var.unset ? "a" : "b"}-x"', "\uFFFC-x"],
    ["var.unset.deep[0]", "\uFFFC"],
    ["[for item in var.unset : item]", "\uFFFC"],
    ["uuidv4()", "\uFFFC"],
  ])("knows only part of %s", async (expression, text) => {
    const { value, messages } = await evaluate(expression);
    expect([isUnknown(value) && textWithGaps(value), messages]).toEqual([text, []]);
  });
});

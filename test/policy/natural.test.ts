import { describe, expect, it } from "vitest";
import { lintText } from "../../src/index.js";
import { folderWith, nomadLint } from "../support/cli.js";
import { outcome, runPolicy } from "./policy.js";

const LOCALS = 'variable "x" {}\nlocals {\n  logging = { type = "syslog" }\n}';
const MOUNTS = 'mount { type = "volume" }\nmount { type = "bind" }';

describe.each([
  'given: "#tasks.Config.logging.type"\nthen: { const: journald }',
  'given: "#tasks.Config.logging"\nthen: { type: object, required: [type], properties: { type: { const: journald } } }',
  'given: "#tasks.Config"\nthen: { properties: { logging: { not: { properties: { type: { const: syslog } } } } } }',
  "given: \"#tasks[?(@.Config.logging.type == 'syslog')]\"\nthen: false",
])("a nested block of config, in %j", (policy) => {
  it.each([
    ['logging { type = "journald" }', "pass"],
    ['logging { type = "syslog" }', "fail"],
    ['logging = { type = "syslog" }', "fail"],
    ["logging = local.logging", "fail"],
    ["logging { type = var.x }", "unverified"],
    ["logging = var.x", "unverified"],
  ])("%j: %s", async (config, expected) => {
    expect(await outcome(policy, { top: LOCALS, config })).toBe(expected);
  });
});

it.each([
  ['given: "#tasks.Config.mount"\nthen: { not: { properties: { type: { const: bind } } } }', MOUNTS, "fail"],
  ["given: \"#tasks[?(@.Config.mount.type == 'bind')]\"\nthen: false", MOUNTS, "fail"],
  ['given: "#tasks.Config.mount"\nthen: { maxItems: 1 }', MOUNTS, "fail"],
  ['given: "#tasks.Config.cap_add"\nthen: { pattern: ^net_ }', 'cap_add = ["net_raw", "all"]', "fail"],
  ['given: "#tasks.Config.cap_add"\nthen: { enum: [net_raw] }', 'cap_add = ["net_raw"]', "pass"],
  ['given: "#tasks.Config.cap_add"\nthen: { const: [net_raw] }', 'cap_add = ["net_raw"]', "pass"],
  ['given: "#tasks.Config.cap_add"\nthen: { type: string }', 'cap_add = ["net_raw"]', "fail"],
  ['given: "#tasks.Config.KernelImage"\nthen: false', 'KernelImage = "vmlinux"', "fail"],
  ["input: source\ngiven: $..config.privileged\nthen: { const: false }", "privileged = true", "fail"],
])("a list in config: %j on %j gives %s", async (policy, config, expected) => {
  expect(await outcome(policy, { config })).toBe(expected);
});

it.each([
  ["@.KillTimeout > '30s'", 'kill_timeout = "1m"', "fail"],
  ["@.KillTimeout > '30s'", 'kill_timeout = "30s"', "pass"],
  ["@.Artifacts.length == 0", "", "fail"],
  ["@.Artifacts.length == 0", 'artifact { source = "https://example.com/a" }', "pass"],
  ["@.Config.cap_drop.indexOf('all') == -1", "", "fail"],
  ["@.User.split(':')[1] == 'root'", 'user = "app:root"', "fail"],
])("the filter %s on %j gives %s", async (filter, task, expected) => {
  expect(await outcome(`given: "#tasks[?(${filter})]"\nthen: false`, { task })).toBe(expected);
});

it.each([
  ["date", "2028-02-29", "2027-02-29"],
  ["email", "team+shop@acme.example", "team-shop"],
  ["hostname", "db-1.acme.example", "db_1"],
  ["ipv4", "10.0.0.1", "10.0.0.256"],
  ["ipv6", "fd00::1", "10.0.0.1"],
  ["uri", "https://wiki.acme.example/shop", "wiki/shop"],
  ["uuid", "123e4567-e89b-12d3-a456-426614174000", "123e4567"],
])("the format %s", async (format, good, bad) => {
  const on = (value) => outcome(`given: $.Meta.a\nthen: { format: ${format} }`, { job: `meta { a = "${value}" }` });
  expect([await on(good), await on(bad), await on("${var.x}")]).toEqual(["pass", "fail", "unverified"]);
});

it.each([
  "dependentRequired: { User: [Meta] }",
  "dependentSchemas: { User: { required: [Meta] } }",
  '$schema: "http://json-schema.org/draft-07/schema#", required: [Meta], default: {}, examples: []',
])("takes the keywords in { %s }", async (schema) => {
  expect(await outcome(`given: "#tasks"\nthen: { ${schema} }`, { task: 'user = "app"' })).toBe("fail");
});

it.each([
  ['given: "#tasks.Config.CapAdd"\nthen: false', "Did you mean `cap_add`?"],
  ["given: $..SidecarTask.Config\nthen: { required: [Image] }", "Did you mean `image`?"],
  ["given: $.Job.TaskGroups[*]\nthen: false", "leave out `Job`"],
  ['given: "#tasks[?(@.Name =~ /a/)]"\nthen: false', "`@.Name.match(/…/)`"],
  ['given: $.Name\nthen: { pattern: "^(?!test)" }', "under `not`"],
])("says what to write in place of %j", async (policy, help) => {
  await expect(runPolicy(policy)).rejects.toThrow(help);
});

it("reports a broken job whose first line starts with a comment", async () => {
  const { findings } = await lintText('/* shop */ job "shop" {', { cwd: folderWith(), filename: "shop.hcl" });
  expect(findings.map(({ rule }) => rule)).toEqual(["valid/syntax"]);
});

it.each([
  ["a.mjs", "export const rule = RULE;\nexport const limit = 4;"],
  ["a.cjs", "exports.rules = [RULE];"],
])("loads the named exports of %s, which has no default rule", async (name, code) => {
  const rule = `{ id: "acme/a", category: "policy", level: "error", summary: "s", check: ({ job, report }) => report(job, { message: "m" }) }`;
  const cwd = folderWith({
    ".nomad-lint.yaml": `plugins: [${name}]`,
    [name]: code.replace("RULE", rule),
    "a.nomad": 'job "a" {}',
  });
  const { status, stdout } = await nomadLint(cwd, ["--only", "acme/a"]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("acme/a")]);
});

it("`parse --source` prints no view that would lack a block", async () => {
  const cwd = folderWith({ "a.nomad": 'job "a" {\n  meta { a = "1" }\n  meta = { b = "2" }\n}' });
  const { status, stdout, stderr } = await nomadLint(cwd, ["parse", "--source", "a.nomad"]);
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining("a block and an attribute of one name")]);
});

it("reports a syntax error in a file that is too long for HashiCorp's parser", async () => {
  const text = `job "shop" {\n${"# padding\n".repeat(110_000)}  type = = "batch"\n}\n`;
  const { findings, failures } = await lintText(text, { cwd: folderWith(), filename: "shop.nomad.hcl" });
  expect([findings, failures]).toMatchObject([[{ rule: "valid/syntax", line: 110_002, column: 10 }], []]);
});

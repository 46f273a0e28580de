import fc from "fast-check";
import { expect, it } from "vitest";
import { HclSyntaxError } from "../../../src/hcl/parser/syntax-error.js";
import { parseHcl1 } from "../../../src/jobspec/specs/hcl1.js";
import { FUZZ } from "../../generators/settings.js";
import { lint, read } from "../../support/lint.js";

it.each([
  ["volume", "a.nomad.hcl", 'type = "host"\nname = "a"'],
  ["namespace", "namespaces/a.hcl", 'name = "a"\ndescription = "A"'],
  ["node-pool", "node-pools/a.json", '{"Name": "a", "Description": "A"}'],
  ["variable", "a.json", '{"Path": "a", "Items": {"b": "c"}}'],
  ["other", "a.hcl", 'name = "a"\ndescription = "A"'],
  ["other", "consul/namespaces/a.hcl", 'name = "a"\ndescription = "A"'],
  ["other", "vars.hcl", 'plugin_id = "ebs"\nname = "a"'],
  ["other", "vars.hcl", 'type = "host"\nname = "a"\nimage = "b"'],
  ["other", "vars.hcl", "node_pool = { size = 3 }"],
  ["other", "policy.hcl", 'path "kv/*" {\n  capabilities = ["read"]\n}'],
  ["other", "agent.hcl", 'name = "a"\ndata_dir = "/a"\nvault {\n  enabled = true\n}'],
  ["other", "acl.hcl", 'node_pool "a" {\n  capabilities = ["read"'],
  ["other", "schema.json", '{"path": "/a", "items": {"type": "string"}}'],
  ["other", "setup.sh", 'cat <<EOT\ntype = "csi"\nplugin_id = "a"\nEOT'],
])("takes for %s: %s with %s", async (kind, filename, text) => {
  expect((await read(text, { filename })).kind).toBe(kind);
});

it.each([
  'type = "csi"\nplugin_id = "a"\ncapability {',
  'type = "csi"\nplugin_id = var.plugin',
  'name = "a"\ncapabilities {\n  enabled_task_drivers = ["a" "b"]\n}',
  'node_pool "a" {\n  meta {\n    "b" = 1\n  }\n}',
])("reports the syntax error in %s", async (text) => {
  expect((await lint(text, { filename: "a.hcl" })).map(({ rule }) => rule)).toEqual(["valid/syntax"]);
});

it("skips a template that does not parse, and says why", async () => {
  const document = await read('type = "csi"\nplugin_id = "a"\ncapacity_min = {{ size }}', { filename: "a.hcl.j2" });
  expect(document).toMatchObject({ kind: "volume", status: "skipped", reason: expect.stringContaining("rendered") });
});

it("notes a setting that Nomad passes over", async () => {
  const { problems } = await read('name = "a"\ncapabilities {\n  disabled_task_driver = ["a"]\n}', {
    filename: "a.hcl",
  });
  expect(problems).toMatchObject([{ kind: "ignored-setting", help: "Did you mean `disabled_task_drivers`?" }]);
});

it("reads any text as HCL1 or gives a syntax error inside it", () => {
  const pieces = fc.constantFrom(...'a = { } [ ] , " \\ ${ <<E E 1 -. # /* */ true'.split(" "), " ", "\n");
  const property = fc.property(fc.array(pieces), (parts) => {
    const text = parts.join("");
    try {
      return parseHcl1(text).body.end === text.length;
    } catch (error) {
      return error instanceof HclSyntaxError && error.start < text.length;
    }
  });
  expect(fc.check(property, FUZZ).counterexample).toBeNull();
});

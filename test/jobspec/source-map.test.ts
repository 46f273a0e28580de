import { describe, expect, it } from "vitest";
import type { Example } from "../../src/engine/example.js";
import { textWithGaps } from "../../src/hcl/values/unknown.js";
import type { Path } from "../../src/jobspec/source/source-map.js";
import type { Location } from "../../src/support/source-file.js";
import { read, type Setup } from "../support/lint.js";

const marked = ({ file, start, end }: Location) => file.text.slice(start, end);

describe("a path leads to what was written", () => {
  it.each<[string, Example, Path, string]>([
    ["an item", { config: 'ports = ["a", "b"]' }, ["Config", "ports", 1], '"b"'],
    [
      "an item in a local",
      { top: 'locals {\n  p = ["b"]\n}', config: 'ports = concat(["a"], local.p)' },
      ["Config", "ports", 1],
      '"b"',
    ],
    ["a repeated block", { config: "mount { a = 1 }\nmount { a = 2 }" }, ["Config", "mount", 1, "a"], "a = 2"],
    ["a wrapped object", { config: "logging = { a = 1, b = 2 }" }, ["Config", "logging", 0, "b"], "b = 2"],
    ["a merged map", { task: "env = merge({ A = 1 }, true ? { A = 2 } : {})" }, ["Env", "A"], "A = 2"],
    ["an inherited value", { group: "restart { attempts = 7 }" }, ["RestartPolicy", "Attempts"], "attempts = 7"],
    ["a shorthand", { task: 'constraint { regexp = "a" }' }, ["Constraints", 0, "RTarget"], 'regexp = "a"'],
    ["the block around a default", { task: "resources { cpu = 5 }" }, ["Resources", "MemoryMB"], "resources"],
    ["the task around a default block", {}, ["LogConfig", "MaxFiles"], 'task "app"'],
    ["API JSON", '{"TaskGroups": [{"Tasks": [{"Config": {"ports": ["a", "b"]}}]}]}', ["Config", "ports", 1], '"b"'],
    [
      "HCL-JSON",
      '{"job": {"j": {"task": {"t": {"logs": {"max_files": 3}}}}}}',
      ["LogConfig", "MaxFiles"],
      '"max_files": 3',
    ],
  ])("%s", async (_, example, path, text) => {
    const { job, source } = await read(example);
    expect(marked(source!.locate(job!.TaskGroups[0]!.Tasks[0]!, path).location)).toBe(text);
  });
});

describe("a range in a string leads to its characters", () => {
  const files = { "a.tpl": "one\ntwo NEEDLE\n" };
  const top =
    'variable "unset" {}\nvariable "text" { default = "a NEEDLE" }\nlocals {\n  text = <<EOT\nb NEEDLE\nEOT\n}';

  it.each<[string, string?]>([
    ['"a\\n\\"$${b} NEEDLE"'],
    ['<<-EOT\n    a ${upper("bcd")} ${var.unset}\n      %{ if true }NEEDLE%{ endif }\n  EOT'],
    ["local.text"],
    ['"x ${var.text}"'],
    ['file("a.tpl")', "a.tpl"],
    ['replace(trimspace(file("a.tpl")), "one", "first")', "a.tpl"],
  ])("in %j", async (expression, path = "job.nomad.hcl") => {
    const setup: Setup = { files };
    const { job, source } = await read({ top, task: `template {\n  data = ${expression}\n}` }, setup);
    const template = job!.TaskGroups[0]!.Tasks[0]!.Templates![0]!;
    const start = textWithGaps(template.EmbeddedTmpl!).indexOf("NEEDLE");
    const { location } = source!.locate(template, ["EmbeddedTmpl"], { start, end: start + 6 });
    expect([location.file.path, marked(location)]).toEqual([path, "NEEDLE"]);
  });
});

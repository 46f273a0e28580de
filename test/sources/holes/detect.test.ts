import { expect, it } from "vitest";
import { detectTemplating } from "../../../src/sources/holes/detect.js";
import { renderCommand } from "../../../src/sources/holes/tool.js";

const job = (lines: string) => `job "a" {\n  ${lines}\n}\n`;
const heredoc = (text: string) => `data = <<EOF\n${text}\nEOF`;

it.each([
  ["a.tftpl", "", "terraform"],
  ["a.nomad.J2", "", "jinja"],
  ["a.nomad.tpl", 'image = "${image}"', "terraform"],
  ["a.hcl", "count = ${count}", "terraform"],
  ["a.hcl", "%{ if canary }\n%{ endif }", "terraform"],
  ["a.nomad", 'image = "app:[[ .version ]]"', "levant"],
  ["a.nomad", 'image = "[[env "IMAGE"]]"', "levant"],
  ["a.nomad", "count = [[ or .count 1 ]]", "levant"],
  ["a.nomad", 'count = [[ var "count" . ]]', "pack"],
  ["web/templates/a.nomad.tpl", "count = [[ .web.count ]]", "pack"],
  ["a.nomad", "{% if canary %}\n{% endif %}", "jinja"],
  ["a.nomad", "count = {{ count | default(1) }}", "jinja"],
])("takes %s with %j for %s", (path, lines, tool) => expect(detectTemplating(path, job(lines))).toBe(tool));

it.each([
  "cpu = ${var.cpu}",
  "cpu = ${max(local.cpu, 1)}",
  "port = ${NOMAD_PORT_http}",
  'dynamic "port" {\nfor_each = []\ncontent {\nto = ${port.value}\n}\n}',
  'port = {{ env "PORT" }}',
  'image = "${image}"',
  'a = [[var.b], ["c"]]',
  "a = [[for b in var.c : b]]",
  "# count = [[ .count ]]",
  heredoc("[[inputs.cpu]]\n[[template]]"),
  heredoc('if [[ -f x ]] || [[ $a == "b" ]] || [[ ! "$c" ]]; then :; fi'),
  heredoc("A=${b}\n%{ if true }\n%{ endif }"),
  heredoc("{% if is_state('sun') %}\nb = {{ c }}\n{% endif %}"),
  `left_delimiter = "[["\n${heredoc('[[ env "A" ]] [[ .Address ]]')}`,
])("takes %j for a plain job", (lines) => expect(detectTemplating("a.nomad", job(lines))).toBeUndefined());

it("gives a command that renders the file, with its path safe for a shell", () => {
  expect(renderCommand("levant", "it's a.nomad")).toBe("levant render 'it'\\''s a.nomad' | nomad-lint -");
  expect(renderCommand("pack", "packs/web/templates/a.nomad.tpl")).toMatch(/^nomad-pack render packs\/web \| /);
  expect(renderCommand("terraform", "a.tftpl")).toContain('templatefile("a.tftpl", ');
});

import { expect, it } from "vitest";
import { toolOfQuotedHoles } from "../../../src/sources/holes/quoted-holes.js";

const heredoc = (text: string) => `data = <<EOF\n${text}\nEOF`;

it.each([
  ['job "{{ name }}" {}', "jinja"],
  ['datacenters = ["{{ site.name }}"]', "jinja"],
  ['cpu = "{{CPU}}"', "jinja"],
  ['image = "acme/app:{{ version | default(1) }}"', "jinja"],
  [heredoc('{% raw %}{{ env "A" }}{% endraw +%}'), "jinja"],
  ['job "${job-name}" {}', "terraform"],
  ['task "web-${cluster}" {}', "terraform"],
])("takes %j for %s", (text, tool) => expect(toolOfQuotedHoles(text)).toBe(tool));

it.each([
  'data = "{{ timestamp }}"',
  'args = ["-bind={{ GetPrivateIP }}"]',
  'tag = "{{.Name}}"',
  'image = "{{ key \\"image\\" }}"',
  '/*\nimage = "{{ image }}"\n*/',
  'image = "app:{{ var.tag }}"',
  'to = "{{ NOMAD_PORT_http }}"',
  "# {% endraw %}",
  heredoc('user = "{{ timestamp }}"\njob "${name}" {}'),
  'job "${var.name}" {}',
  'task "${NOMAD_JOB_NAME}" {}',
  'variable "name" {}\njob "${name}" {}',
])("takes %j for part of a plain job", (text) => expect(toolOfQuotedHoles(text)).toBeUndefined());

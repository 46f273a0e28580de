import { describe, expect, it } from "vitest";
import type { CompletionItem } from "vscode-languageserver";
import { editor, job } from "./client.js";

const NETWORK = 'network {\n      port "http" {}\n      port "admin-ui" {}\n    }\n    volume "data" {}';
const TOP = 'variable "tag" {}\nlocals {\n  sizes = { small = 1, large = 2 }\n}';
const template = (text: string, more = "") =>
  job({ group: NETWORK, task: `template {\n        ${more}\n        data = <<EOF\n${text}\nEOF\n      }` });

/** The text, some labels that it must offer, and some that it must not. */
const CASES: [what: string, text: string, offered: string[], withheld?: string[]][] = [
  ["an empty file", "‸", ["job", "variable", "locals"], ["group"]],
  ["a half-typed name", job({ group: "cou‸" }), ["count", "network", "task"], ["driver"]],
  ["what is not yet set", job({ task: "‸" }), ["template", "user"], ["driver", "config"]],
  ["after other mistakes", job({ job: 'type = "a\n  = ]', task: "resources {\n me‸\n}" }), ["memory", "cpu"]],
  ["blocks that are not closed", 'job "a" {\n  group "b" {\n    restart {\n      ‸', ["attempts"], ["count"]],
  ["after a block that is not closed", job({ job: "update {", group: "‸" }), ["count"], ["canary"]],
  ["after a list that is not closed", job({ job: 'datacenters = ["a",', group: "‸" }), ["count"]],
  ["a block on one line", job({ task: "resources { ‸ }" }), ["memory"]],
  ["a dynamic block", job({ group: 'dynamic "service" {\ncontent {\n‸\n}\n}' }), ["provider"], ["for_each"]],
  ["driver config", job({ config: "‸" }), ["ports", "mount"], ["image", "jar_path"]],
  ["a driver's block", job({ config: 'mount {\ntype = "‸"\n}' }), ["bind", "tmpfs"]],
  ["another driver", job({ config: "‸" }).replace("docker", "java"), ["jar_path"], ["ports"]],
  ["values in an open string", job({ job: 'type = "ba‸' }), ["batch", "sysbatch"]],
  ["values with their quotes", job({ job: "type = ‸" }), ['"batch"']],
  ["booleans", job({ task: "leader = t‸" }), ["true", "false"]],
  ["values of this level", job({ task: 'service {\naddress_mode = "‸"\n}' }), ["driver"], ["alloc"]],
  ["variables", job({ top: TOP, group: "count = var.‸" }), ["tag"], ["sizes"]],
  ["a variable in place of a value", job({ top: TOP, job: "type = va‸" }), ["var.tag", "values"]],
  ["locals in a string", job({ top: TOP, task: 'user = "a${local.‸"' }), ["sizes"], ["tag"]],
  ["the keys of a local", job({ top: TOP, group: "count = max(1, local.sizes.s‸" }), ["small", "large"]],
  ["an iterator", job({ group: 'dynamic "service" {\ncontent {\nname = service.‸\n}\n}' }), ["key", "value"]],
  ["ports", job({ group: NETWORK, config: 'ports = ["http", "‸' }), ["http", "admin-ui"], ["data"]],
  [
    "generated ports",
    job({
      group: 'network {\ndynamic "port" {\nfor_each = ["a"]\nlabels = [port.value]\ncontent {}\n}\n}',
      config: 'ports = ["‸"]',
    }),
    ["a"],
  ],
  ["volumes", job({ group: NETWORK, task: 'volume_mount {\nvolume = "‸"\n}' }), ["data"], ["http"]],
  [
    "run-time variables of a task",
    job({ group: NETWORK, config: 'args = ["${NOMAD_‸"]', task: 'meta {\nteam = "a"\n}' }),
    ["NOMAD_PORT_http", "NOMAD_PORT_admin_ui", "NOMAD_HOST_IP_admin-ui", "NOMAD_TASK_DIR", "NOMAD_META_team"],
    ["NOMAD_PORT_admin-ui", "NOMAD_CPU_CORES", "NOMAD_JOB_PARENT_ID"],
  ],
  ["those of a group", job({ group: 'service {\ntags = ["${‸}"]\n}' }), ["NOMAD_ALLOC_ID"], ["NOMAD_TASK_DIR"]],
  ["those of a node", job({ job: 'constraint {\nattribute = "${attr.‸}"\n}' }), ["attr.kernel.name"], ["NOMAD_DC"]],
  ["template functions", template("{{ ‸"), ["range", "nomadVar", "sprig_upper"], ["plugin", "sprig_now", "upper"]],
  ["fields in a range", template('{{ range nomadService "db" }}{{ .‸'), ["Address", "Port"], ["Data"]],
  [
    "fields after an end",
    template('{{- with secret "a" -}}{{ range service "b" }}{{ end }}{{ if .‸'),
    ["Data"],
    ["Port"],
  ],
  ["fields of a variable", template('{{ range $i, $s := service "a|b" }}\n{{ $s.Weights.‸ }}'), ["Passing"]],
  ["fields of a call", template('{{ (secret "a").‸'), ["Data"]],
  ["template variables", template("{{ $a := 1 }}{{ with $b := 2 }}{{ end }}{{ $‸"), ["$a"], ["$b"]],
  ["names for env", template('{{ env "NOMAD_‸'), ["NOMAD_ADDR_http"], ["range"]],
  ["other delimiters", template("{{ a }} <% ‸", 'left_delimiter = "<%"'), ["key"]],
  ["HCL in a heredoc", TOP + template("${var.‸}"), ["tag"]],
];

describe("completion", () => {
  it.each(["\n", "\r\n"])("offers what fits each place, with %j", async (lineEnd) => {
    const lsp = await editor();
    for (const [what, text, offered, withheld = []] of CASES) {
      const items = await lsp.at<CompletionItem[]>("completion", `# 🚀\n${text}`.replaceAll("\n", lineEnd));
      const labels = items.map(({ label }) => label);
      expect
        .soft(
          [...offered, ...withheld].filter((label) => labels.includes(label)),
          `${what}`,
        )
        .toEqual(offered);
    }
  });

  it("offers nothing in comments, labels, plain text and other HCL", async () => {
    const lsp = await editor();
    const texts = [job({ group: "# co‸" }), job({ group: "count = 1 # ‸" }), job({ group: 'task "‸" {}' })];
    for (const text of [...texts, template("{{ a }} ‸"), job({ task: "env {\n‸\n}" }), "client {\n}\n‸"])
      expect(await lsp.at("completion", text), `${text}`).toEqual([]);
    expect(await lsp.at("completion", 'variable "a" {\n‸\n}', "main.tf")).toEqual([]);
    expect(await lsp.at("completion", 'variable "a" {\n‸\n}', "image.pkr.hcl")).toEqual([]);
  });

  it("follows the config's Nomad version, and outlives a broken config", async () => {
    const lsp = await editor({ ".nomad-lint.yaml": "nomadVersion: '1.7'" });
    const labels = async () =>
      (await lsp.at<CompletionItem[]>("completion", job({ job: "‸" }))).map(({ label }) => label);
    expect(await labels()).toContain("vault_token");
    expect(await labels()).not.toContain("ui");
    await lsp.type(".nomad-lint.yaml", "[");
    expect(await labels()).toContain("ui");
    expect(await labels()).not.toContain("vault_token");
  });

  it("replaces what has been typed, counting UTF-16 units", async () => {
    const lsp = await editor();
    const items = await lsp.at<CompletionItem[]>("completion", 'job "a" {\n/* 🚀 */ gr‸\n}');
    expect(items.find(({ label }) => label === "group")!.textEdit).toEqual({
      range: { start: { line: 1, character: 9 }, end: { line: 1, character: 11 } },
      newText: 'group "$1" {\n\t$0\n}',
    });
  });
});

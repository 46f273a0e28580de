import { describe, expect, it } from "vitest";
import type { DocumentSymbol, Location } from "vscode-languageserver";
import { editor, job } from "./client.js";

async function hovering(files: Record<string, string> = {}) {
  const lsp = await editor(files);
  return async (text: string) => (await lsp.at<{ contents: { value: string } } | null>("hover", text))?.contents.value;
}

describe("hover", () => {
  it("says what a field does, with its type, default and version, also in broken text", async () => {
    const hover = await hovering();
    expect(await hover(job({ job: "type = ", group: "restart {\n/* 🚀 */ render‸_templates = true\n}" }))).toBe(
      "**render_templates**: `bool`\n\nWrites the templates again at each restart.\n\nDefault: `false`.\n\nNeeds Nomad 1.6.2 or later.",
    );
    expect(await hover(job({ config: "in‸it = true" }))).toContain("process 1");
    expect(await hover(job({ task: "env {\nus‸er = 1\n}" }))).toBeUndefined();
  });

  it("shows what an expression comes to in each environment", async () => {
    const hover = await hovering({ ".nomad-lint.yaml": "environments: { live: { vars: { n: '3' } }, test: {} }" });
    const top = 'variable "n" {\ndefault = 1\n}\nvariable "tag" {}\nlocals {\nlist = [for x in ["a"] : upper(x)]\n}';
    expect(await hover(job({ top, group: "count = var.n ‸* 2" }))).toBe(
      "In `live`:\n```hcl\n6\n```\n\nIn `test`:\n```hcl\n2\n```",
    );
    expect(await hover(job({ top, config: "args = local.li‸st" }))).toBe('```hcl\n[\n  "A",\n]\n```');
    expect(await hover(job({ top: top.replace("upper", "up‸per"), config: "args = local.list" }))).toContain('"A"');
    expect(await hover(job({ top, task: 'user = "a‸pp-${var.tag}"' }))).toContain('"app-‹var.tag›"');
  });

  it("masks a secret", async () => {
    const hover = await hovering({
      ".nomad-lint.yaml": "environments: { live: { varFiles: [live.hcl] } }",
      "live.hcl": 'db_password = "k3Jx9Qm2Zr7w"',
    });
    const text = await hover(job({ top: 'variable "db_password" {}', task: "env {\nA = var.db_‸password\n}" }));
    expect(text).toContain('"************"');
  });

  it("shows the page of a finding's rule", async () => {
    const hover = await hovering();
    expect(await hover(job({ config: "privileged = tr‸ue" }))).toContain("### security/privileged");
  });
});

describe("navigation", () => {
  it("leads to variables, locals, ports, volumes and files", async () => {
    const lsp = await editor({ "conf/a.tpl": "" });
    const top = '/* 🚀 */ variable "tag" {}\nvariables {\n  zone = 1\n}\nlocals {\n  size = 1\n}';
    const group = 'network {\nport "admin-ui" {}\n}\nvolume "data" {}';
    const target = async (task: string) => {
      const marked = job({ top, group, task }).replaceAll("\n", "\r\n");
      const [found] = (await lsp.at<Location[] | null>("definition", marked)) ?? [];
      if (found?.uri !== lsp.uriOf("a.nomad.hcl")) return found?.uri;
      const { start, end } = found.range;
      return `${start.line} ${marked.split("\n")[start.line]!.slice(start.character, end.character)}`;
    };
    expect(await target('user = "${var.t‸ag}')).toBe("0 tag");
    expect(await target("user = v‸ar.zone")).toBe("2 zone");
    expect(await target("user = local.size‸")).toBe("5 size");
    expect(await target('service {\nport = "adm‸in-ui"\n}')).toBe("11 admin-ui");
    expect(await target('user = "${NOMAD_‸PORT_admin_ui}"')).toBe("11 admin-ui");
    expect(await target('volume_mount {\nvolume = "d‸ata"\n}')).toBe("13 data");
    expect(await target('user = file("conf/‸a.tpl")')).toBe(lsp.uriOf("conf/a.tpl"));
    for (const task of ['user = "d‸ata"', 'user = file("‸conf")', 'user = file("‸none")'])
      expect(await target(task)).toBeUndefined();
  });

  it("outlines a job that does not parse", async () => {
    const lsp = await editor();
    const names = (symbols: DocumentSymbol[]): unknown[] =>
      symbols.flatMap(({ name, children = [] }) => (children.length > 0 ? [name, names(children)] : name));
    const text = job({ top: 'variable "tag" {}', job: "update {", group: 'count = \n    task "" {}‸' });
    expect(names(await lsp.at("documentSymbol", text))).toEqual(["tag", "shop", ["web", ["task", "app"]]]);
  });
});

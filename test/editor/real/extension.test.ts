import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { editor, job } from "../client.js";

// Outside the repository, where nothing can be found in its node_modules.
const folder = mkdtempSync(join(tmpdir(), "nomad-lint-vsix-"));
const packed = (path: string) => join(folder, "extension", path);

beforeAll(() => {
  execFileSync("npm", ["run", "build:vscode", "--", join(folder, "a.vsix")]);
  execFileSync("unzip", ["-q", "a.vsix"], { cwd: folder });
});
afterAll(() => rmSync(folder, { recursive: true }));

it("carries the libraries that the server loads on demand", async () => {
  const template = (name: string, text: string) =>
    `template {\ndestination = "local/${name}"\ndata = <<EOF\n${text}\nEOF\n}\n`;
  const files = {
    ".nomad-lint.yaml": "policies: [policy.yaml]",
    ".gitignore": "*.log",
    "policy.yaml": 'id: acme/a\ngiven: "$.TaskGroups[*].Tasks[*]"\nthen: { properties: { Name: { pattern: ^b } } }',
    "a.nomad": job({
      top: 'locals {\na = [cidrhost("10.0.0.0/8", 1), yamldecode("a: 1"), jsondecode("1"), regex_replace("a", "a", "b")]\n}',
      task: template("a.json", '{ "a": }') + template("a.yaml", "a: [") + template("a.toml", "a = = 1"),
    }),
    "b.nomad": "job {",
    "c.nomad": job({ group: "cuont = 1" }, "c"),
  };
  const lsp = await editor(files, { command: packed("server/dist/nomad-lint.cjs") });
  for (const name of ["a.nomad", "b.nomad", "c.nomad"]) {
    await lsp.type(name);
    const { server, command } = await lsp.beside(name);
    expect(server).toEqual(command);
  }
  expect(lsp.codes("a.nomad").filter((code) => code === "template/output-format")).toHaveLength(3);
  expect(lsp.codes("a.nomad")).toContain("acme/a");
  expect(lsp.codes("b.nomad")).toEqual(["valid/syntax"]);
});

it("highlights a job and the templates in it", async () => {
  const require = createRequire(resolve("editors/vscode/package.json"));
  const oniguruma = require("vscode-oniguruma");
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const { contributes } = JSON.parse(readFileSync(packed("package.json"), "utf8"));
  const grammar = await new (require("vscode-textmate").Registry)({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(readFileSync(packed(contributes.grammars[0].path), "utf8")),
  }).loadGrammar("source.nomad");

  const text = `template {
  data = <<-EOF
    text {{ range nomadService "db" }}{{ .Port }} \${upper(var.a)}
    [[ -f script ]] {{ open
  EOF
  inline = "{{ key \\"a\\" }}" # note
  count = [[ meta "n" . ]]
}`;
  const scopes = new Map<string, string>();
  let state = null;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state) as { tokens: Token[]; ruleStack: unknown };
    for (const token of tokens) scopes.set(line.slice(token.startIndex, token.endIndex).trim(), token.scopes.at(-1)!);
    state = ruleStack;
  }
  expect(Object.fromEntries(scopes)).toMatchObject({
    template: "entity.name.type.nomad",
    text: "string.unquoted.heredoc.nomad",
    range: "keyword.control.nomad",
    nomadService: "support.function.nomad",
    ".Port": "variable.other.property.nomad",
    upper: "support.function.nomad",
    "[[ -f script ]]": "string.unquoted.heredoc.nomad",
    inline: "variable.other.property.nomad",
    key: "support.function.nomad",
    "# note": "comment.line.nomad",
    meta: "support.function.nomad",
  });
});

interface Token {
  startIndex: number;
  endIndex: number;
  scopes: string[];
}

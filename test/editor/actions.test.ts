import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { nomadLint } from "../support/cli.js";
import { editor, job } from "./client.js";

const A = "a.nomad.hcl";
const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const PERIODIC = job({ top: "# 🚀", job: 'type = "batch"\n  periodic {\n    /* 🚀 */ cron = "@daily"\n  }' });

async function offered(text: string, rule: string, files: Record<string, string> = {}) {
  const lsp = await editor({ ...files, [A]: text });
  await lsp.type(A);
  const { range } = lsp.diagnostics(A).find(({ code }) => code === rule)!;
  const actions = (await lsp.actions(A, range.start.line, ["quickfix"])).filter(
    ({ diagnostics }) => diagnostics?.[0]?.code === rule,
  );
  return { lsp, titles: actions.map(({ title }) => title), texts: actions.map((action) => lsp.applied(A, action)) };
}

it("offers a rule's fix, and says if it changes the job", async () => {
  const { lsp, titles, texts } = await offered(crlf(PERIODIC), "periodic/prohibit-overlap");
  expect(titles).toEqual([
    "Fix periodic/prohibit-overlap (changes what the job does)",
    "Suppress periodic/prohibit-overlap here",
  ]);
  expect(texts[0]).toMatch(/prohibit_overlap += true\r\n/);
  for (const text of texts) {
    expect(text).not.toMatch(/[^\r]\n/);
    await lsp.type(A, text);
    expect(lsp.codes(A)).not.toContain("periodic/prohibit-overlap");
  }
});

it("offers what was probably meant", async () => {
  const { titles, texts } = await offered(crlf(job({ group: "/* 🚀 */ cuont = 1" })), "valid/schema");
  expect(titles[0]).toBe("Change to count");
  expect(texts[0]).toBe(crlf(job({ group: "/* 🚀 */ count = 1" })));
});

it("makes all safe fixes as --fix does", async () => {
  const lsp = await editor({ [A]: crlf(PERIODIC) });
  await lsp.type(A);
  const [action] = await lsp.actions(A, 0, ["source.fixAll"]);
  await nomadLint(lsp.cwd, ["--fix"]);
  expect(lsp.applied(A, action!)).toContain("crons");
  expect(lsp.applied(A, action!)).toBe(readFileSync(join(lsp.cwd, A), "utf8"));
});

it("puts the comment for a finding in a heredoc above the attribute", async () => {
  const task = 'template {\n  destination = "local/a"\n  data = <<EOF\nfine\n{{ nope }}\nEOF\n}';
  const { texts } = await offered(job({ task }), "template/syntax");
  expect(texts.at(-1)).toContain("  # nomad-lint-ignore template/syntax\n  data = <<EOF\nfine\n");
});

it("offers no comment for a locked rule, or where none can work", async () => {
  const config = "rules: { periodic/prohibit-overlap: error }\nlocked: [periodic/prohibit-overlap]";
  const locked = await offered(PERIODIC, "periodic/prohibit-overlap", { ".nomad-lint.yaml": config });
  expect(locked.titles).toEqual([expect.stringMatching(/^Fix/)]);
  expect((await offered(job({ group: "count =" }), "valid/syntax")).titles).toEqual([]);
});

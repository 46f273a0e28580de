import fc from "fast-check";
import { expect, it } from "vitest";
import { FORMAT_NAMES, type FormatName } from "../../src/report/index.js";
import { finding, findings, render, reportOf } from "./reports.js";

const PIECES = [
  ["\n", "\r", "\t", " ", "\u00a0", "\u0085", "\u2028", ":", "::", "::error::x", "%0A", "#", "##", "[", "##[error]"],
  ["\x1b[2J", "\x9b", "\0", "\u202e", "\u2066", "\u200b", "\ud800", "\uffff", "a", "😀", "(", ")", ".", "'"],
  ["`", "``", "\\", "|", "<img>", "]]>", "&", '"', "[a](b)", "@team", "www.example.com", "*", "$x$", ":smile:"],
].flat();
const hostileText = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(""));

function reportWith(text: string) {
  const fields = { rule: text, message: text, help: text, label: text, subject: text, excerpt: text, file: text };
  return reportOf(
    [finding({ ...fields, job: text, environments: [text] }), ...findings(4, { ...fields, level: "note" })],
    {
      files: [{ path: text, kind: "job", status: "skipped", reason: text }],
      failures: [text],
    },
  );
}

function forHostileText(name: FormatName, check: (output: string, text: string) => void) {
  const property = fc.asyncProperty(hostileText, async (text) => {
    check(await render(name, reportWith(text)), text);
  });
  return fc.assert(property, { seed: 1, numRuns: 300 });
}

it.each(FORMAT_NAMES)("%s forges no workflow command and holds no control character", async (name) => {
  await forHostileText(name, (output) => {
    expect(output.match(/^\s*::/gm) ?? []).toHaveLength(name === "github" ? 6 : 0);
    expect(output).not.toContain("##[");
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\u2028\uffff]/u);
  });
});

it("json gives back exactly the text", async () => {
  await forHostileText("json", (output, text) => expect(JSON.parse(output).findings[0].message).toBe(text));
});

it("junit gains no markup", async () => {
  await forHostileText("junit", (output) => {
    const tag = /<\/?(?:testsuites?|testcase|failure|error|skipped|system-out)(?: \w+="[^"<]*")*\/?>|^<\?xml.*/g;
    expect(output.replace(tag, "")).not.toMatch(/[<>]/);
    expect(output).not.toMatch(/&(?!amp;|lt;|gt;|quot;)/);
  });
});

it("markdown has no markup, link or mention outside code spans", async () => {
  await forHostileText("markdown", (output) => {
    const entries = output.split("\n").filter((line) => line.startsWith("- "));
    expect(entries).toHaveLength(7);
    for (const entry of entries) {
      const prose = entry.replace("**Failed:**", "").replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "CODE");
      expect(prose.replace(/^- \[CODE\]\([\w%./~!*'-]*#L\d+\)/, "")).not.toMatch(/[`\\|<>&[\]@*#$]|www\.|:smile:/);
    }
  });
});

import { expect, it } from "vitest";
import { loadStyle } from "../../src/report/index.js";
import { ruleIndexMarkdown, rulePageMarkdown, rulePageText } from "../../src/report/rule-page.js";
import { diskBudget, privileged } from "./reports.js";

it("a page has the rule's facts, explanation, examples and options", () => {
  const page = rulePageMarkdown(diskBudget);
  expect(page).toContain("# logs/disk-budget\n\nLogs fit on the group's disk.\n\n- **Category:** broken");
  expect(page).toContain("off in `valid`, warning in `recommended`, error in `strict`");
  expect(page).toContain("Full disks stop tasks.\n\nKeep fewer logs.");
  expect(page).toContain('logs/disk-budget: [warning, {"maxGroupMB":100}]');
  expect(page).toContain("## Bad\n\n```hcl\nlogs {\n  max_files = 80\n}\n```");
  expect(page).toContain("| `maxGroupMB` | integer | `500` | The most that a group may keep. |");
});

it("a page has no empty sections", () => {
  expect(rulePageMarkdown(privileged)).not.toContain("##");
});

it("an example cannot close its fence", () => {
  expect(rulePageMarkdown({ ...privileged, examples: { bad: "```", good: "" } })).toContain("````hcl\n```\n````");
});

it.each([
  [{ type: "string", format: "duration" }, "duration"],
  [{ type: "array", items: { type: "string" } }, "list of string"],
  [{ enum: ["a", "b|c"] }, "`a` or `b\\|c`"],
  [{ anyOf: [{ type: "integer" }, { type: "object" }] }, "integer or map"],
])("an option %j has the type %s", (schema, type) => {
  const page = rulePageMarkdown({ ...privileged, options: { size: { description: "It.", ...schema } } });
  expect(page).toContain(`| \`size\` | ${type} | none | It. |`);
});

it("the terminal's page indents its examples and is printable", async () => {
  const page = rulePageText({ ...diskBudget, summary: "\x1b[2J" }, await loadStyle(false));
  expect(page).toContain("logs/disk-budget\n\\u001b[2J\n");
  expect(page).toContain("Bad\n  logs {\n    max_files = 80\n  }");
  expect(page).toContain("Options\n  maxGroupMB (integer, default 500)\n    The most that a group may keep.");
});

it("the index links each page under its subject", () => {
  const index = ruleIndexMarkdown([diskBudget, privileged]);
  expect(index.match(/^## .*/gm)).toEqual(["## docker", "## logs"]);
  expect(index).toContain("| [logs/disk-budget](rules/logs/disk-budget.md) | broken | warning | error | safe |");
});

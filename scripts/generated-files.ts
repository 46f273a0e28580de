import { readdirSync } from "node:fs";
import type { RuleInfo } from "../src/engine/rule-info.js";
import { ruleIndexMarkdown, rulePageMarkdown } from "../src/report/rule-page.js";

/** The text of rules/index.ts. Every file directly in a subject's folder is a rule, named as its id. */
export function ruleIndexSource(): string {
  const ids = readdirSync("rules", { withFileTypes: true })
    .filter((subject) => subject.isDirectory())
    .flatMap(({ name }) =>
      readdirSync(`rules/${name}`)
        .filter((file) => file.endsWith(".ts"))
        .map((file) => `${name}/${file.slice(0, -".ts".length)}`),
    )
    .sort();
  const identifier = (id: string): string => id.replace(/[/-](.)/g, (_, letter: string) => letter.toUpperCase());
  return [
    "// Written by `npm run generate`.",
    'import type { Rule } from "../src/engine/rule.js";',
    ...ids.map((id) => `import ${identifier(id)} from "./${id}.js";`),
    "",
    "export const BUILT_IN_RULES: readonly Rule[] = [",
    ...ids.map((id) => `  ${identifier(id)},`),
    "];\n",
  ].join("\n");
}

/** The rule pages and their index, by path. */
export function rulePages(rules: readonly RuleInfo[]): Map<string, string> {
  return new Map([
    ["docs/rules.md", ruleIndexMarkdown(rules)],
    ...rules.map((rule) => [`docs/rules/${rule.id}.md`, rulePageMarkdown(rule)] as const),
  ]);
}

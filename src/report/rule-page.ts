import { posix } from "node:path";
import { PRESETS } from "../config/config.js";
import { presetLevel } from "../config/rule-state.js";
import { exampleTextAt } from "../engine/example.js";
import type { OptionSchema, RuleExamples, RuleInfo } from "../engine/rule-info.js";
import { printable } from "../support/printable.js";
import { listOf } from "../support/words.js";
import { groupBy } from "../support/lists.js";
import { codeSpan, fenceFor } from "./markdown-text.js";
import type { Style } from "./style.js";

const FIXES = {
  safe: "`--fix`",
  unsafe: "`--fix-unsafe`, as it changes the job's behaviour",
  none: "none",
} as const;

const EVIDENCE = {
  observed: "observed on a real Nomad",
  source: "rests on Nomad's source",
} as const;

interface Listing {
  readonly heading: string;
  readonly language: string;
  readonly code: string;
}

/** The page at docs/rules/<id>.md, which is also the rule's help in SARIF. */
export function rulePageMarkdown(rule: RuleInfo): string {
  const facts = factsOf(rule).map(([name, value]) => `- **${name}:** ${value}`);
  const blocks = [`# ${rule.id}`, rule.summary, facts.join("\n"), ...paragraphsOf(rule)];
  for (const { heading, language, code } of listingsOf(rule)) {
    const fence = fenceFor(code, 3);
    blocks.push(`## ${heading}`, `${fence}${language}\n${code}\n${fence}`);
  }
  const options = Object.entries(rule.options ?? {}).map(([name, schema]) => [
    codeSpan(name),
    typeOf(schema),
    schema.default === undefined ? "none" : codeSpan(JSON.stringify(schema.default)),
    schema.description,
  ]);
  if (options.length > 0) blocks.push("## Options", table(["Option", "Type", "Default", "Meaning"], options));
  return `${blocks.join("\n\n")}\n`;
}

/** The same page for a terminal. */
export function rulePageText(rule: RuleInfo, style: Style): string {
  const facts = factsOf(rule).map(([name, value]) => `${name}: ${value}`);
  const blocks = [
    `${style.bold(printable(rule.id))}\n${indented(rule.summary, "")}`,
    indented(facts.join("\n"), "  "),
    ...paragraphsOf(rule).map((text) => indented(text, "")),
    ...listingsOf(rule).map(({ heading, code }) => `${style.bold(printable(heading))}\n${indented(code, "  ")}`),
  ];
  const options = Object.entries(rule.options ?? {}).map(([name, schema]) => {
    const fallback = schema.default === undefined ? "" : `, default ${JSON.stringify(schema.default)}`;
    return `${indented(`${name} (${typeOf(schema)}${fallback})`, "  ")}\n${indented(schema.description, "    ")}`;
  });
  if (options.length > 0) blocks.push([style.bold("Options"), ...options].join("\n"));
  return `${blocks.join("\n\n")}\n`;
}

/** The page docs/rules.md: a table for each subject. */
export function ruleIndexMarkdown(rules: Iterable<RuleInfo>): string {
  const sorted = [...rules].sort((left, right) => (left.id < right.id ? -1 : 1));
  const blocks = [
    "# Rules",
    "The levels are those of the presets `recommended`, which is the default, and `strict`. " +
      "`nomad-lint explain RULE` prints a rule's page, and `nomad-lint rules` lists the rules as you configured them.",
  ];
  for (const [subject, group] of groupBy(sorted, ({ id }) => posix.dirname(id))) {
    const rows = group.map((rule) => [
      `[${rule.id}](rules/${rule.id}.md)`,
      rule.category,
      presetLevel(rule, "recommended"),
      presetLevel(rule, "strict"),
      rule.fix ?? "",
      rule.needsOptions ? `${rule.summary} Needs options.` : rule.summary,
    ]);
    blocks.push(`## ${subject}`, table(["Rule", "Category", "Recommended", "Strict", "Fix", "What holds"], rows));
  }
  return `${blocks.join("\n\n")}\n`;
}

function factsOf(rule: RuleInfo): [name: string, value: string][] {
  const levels = PRESETS.map((preset) => `${presetLevel(rule, preset)} in \`${preset}\``).join(", ");
  const facts: [string, string][] = [
    ["Category", rule.category],
    ["Level", levels],
    ["Fix", FIXES[rule.fix ?? "none"]],
  ];
  return rule.evidence ? [...facts, ["Evidence", EVIDENCE[rule.evidence]]] : facts;
}

function paragraphsOf({ explanation, needsOptions, unaskedOptions = {} }: RuleInfo): string[] {
  return [
    ...(explanation ? [explanation.trim()] : []),
    ...(needsOptions ? ["This rule reports nothing until the config gives it options."] : []),
    ...Object.entries(unaskedOptions).map(
      ([name, value]) =>
        `Unless the config or a flag names this rule, or the preset is \`strict\`, it runs with ${codeSpan(`${name}: ${JSON.stringify(value)}`)}.`,
    ),
  ];
}

function listingsOf({ id, level, examples }: RuleInfo): Listing[] {
  if (!examples) return [];
  const setting = `[${level === "off" ? "warning" : level}, ${JSON.stringify(examples.options)}]`;
  const config = { heading: "Config for the examples", language: "yaml", code: `rules:\n  ${id}: ${setting}` };
  return [
    ...(examples.options ? [config] : []),
    ...fileListings(examples),
    ...[examples.bad]
      .flat()
      .map(exampleTextAt)
      .map((text) => specificationListing("Bad", text)),
    ...[examples.good]
      .flat()
      .map(exampleTextAt)
      .map((text) => specificationListing("Good", text)),
  ];
}

function fileListings({ files = {} }: RuleExamples): Listing[] {
  return Object.entries(files).map(([name, text]) => ({
    heading: `${codeSpan(name)}, beside the examples`,
    language: name.endsWith(".hcl") ? "hcl" : "text",
    code: dedent(text),
  }));
}

function specificationListing(heading: string, text: string): Listing {
  const code = dedent(text);
  return { heading, language: code.startsWith("{") ? "json" : "hcl", code };
}

/** Examples are template literals, indented like the code around them. */
function dedent(text: string): string {
  const lines = text.trimEnd().split(/\r?\n/);
  const margin = Math.min(...lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0));
  return lines
    .map((line) => line.slice(margin))
    .join("\n")
    .replace(/^\n+/, "");
}

function typeOf(schema: Readonly<Partial<OptionSchema>>): string {
  if (Array.isArray(schema.enum)) return listOf(schema.enum.map((value) => codeSpan(String(value))));
  if (schema.format === "duration") return "duration";
  if (schema.type === "array") return schema.items ? `list of ${typeOf(schema.items as OptionSchema)}` : "list";
  if (schema.type === "object") return "map";
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (Array.isArray(alternatives)) return listOf(alternatives.map(typeOf));
  return listOf([schema.type ?? "any"].flat().map(String));
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`)
    .join("\n");
}

/** A team's own policies supply these texts too, so they are made printable line by line. */
function indented(text: string, indent: string): string {
  return text
    .split("\n")
    .map((line) => (line ? printable(indent + line.replaceAll("\t", "  ")) : ""))
    .join("\n");
}

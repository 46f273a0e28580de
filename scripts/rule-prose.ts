// Explanations and examples are an eighth of the command's first chunk, and only `explain` and SARIF read them.
import { RolldownMagicString, type Plugin } from "rolldown";
import { parseAst } from "rolldown/parseAst";
import { BUILT_IN_RULES } from "../rules/index.js";

const PROSE_KEYS = ["explanation", "examples"];
const RULE_FILE = /[\\/]rules[\\/]([\w-]+)[\\/]([\w-]+)\.ts$/;
const READER = /[\\/]cli[\\/]with-prose\.ts$/;
const PROSE_MODULE = "\0rule-prose";

/** The source of a rule, less the prose in the definition that it exports. */
function withoutProse(code: string): string {
  const text = new RolldownMagicString(code);
  for (const statement of parseAst(code, { lang: "ts" }).body) {
    const call = statement.type === "ExportDefaultDeclaration" ? statement.declaration : undefined;
    const definition = call?.type === "CallExpression" ? call.arguments[0] : undefined;
    for (const property of definition?.type === "ObjectExpression" ? definition.properties : []) {
      if (property.type !== "Property" || !PROSE_KEYS.includes(code.slice(property.key.start, property.key.end)))
        continue;
      text.remove(property.start, property.end + Number(code[property.end] === ","));
    }
  }
  return text.toString();
}

/** Takes the prose out of the rules, and gives it to src/cli/with-prose.ts in their place. */
export const ruleProse: Plugin = {
  name: "rule-prose",
  resolveId: (id, importer) =>
    id.endsWith("rules/index.js") && READER.test(importer ?? "") ? PROSE_MODULE : undefined,
  load(id) {
    if (id !== PROSE_MODULE) return undefined;
    const prose = BUILT_IN_RULES.map((rule) => ({
      id: rule.id,
      explanation: rule.explanation,
      examples: rule.examples,
    }));
    return `export const BUILT_IN_RULES = ${JSON.stringify(prose)};`;
  },
  transform(code, path) {
    const ruleId = RULE_FILE.exec(path)?.slice(1).join("/");
    return BUILT_IN_RULES.some(({ id }) => id === ruleId) ? withoutProse(code) : undefined;
  },
};

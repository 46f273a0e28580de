import type * as Yaml from "js-yaml";
import type * as Jsonc from "jsonc-parser";
import type * as Toml from "smol-toml";
import type { Template } from "../../jobspec/model/index.js";
import { lazyModule } from "../../support/lazy.js";
import { LIMITS } from "../../support/limits.js";
import { parseEnvFile } from "../../syntax/env-file.js";

const jsonc = lazyModule<typeof Jsonc>("jsonc-parser");
const toml = lazyModule<typeof Toml>("smol-toml");
// Not the `yaml` package: that is several times slower, and refuses more that libyaml and its ports accept.
const yaml = lazyModule<typeof Yaml>("js-yaml");

/** The first thing wrong with a text. The reason repeats none of it. */
export interface Flaw {
  readonly offset: number;
  readonly reason: string;
}

export interface Format {
  readonly name: string;
  readonly check: (text: string) => Flaw | undefined;
}

const JSON_REASONS: Readonly<Record<string, string>> = {
  CommaExpected: "a comma is missing before this",
  ColonExpected: "a colon is missing before this",
  ValueExpected: "a value is missing before this",
  PropertyNameExpected: "a name in double quotes must come here",
  CloseBraceExpected: "a `{` is never closed",
  CloseBracketExpected: "a `[` is never closed",
  UnexpectedEndOfString: "a string is not closed on its line",
  InvalidEscapeCharacter: "a string holds an escape that JSON does not have",
  InvalidCharacter: "a string holds a control character",
  InvalidSymbol: "text needs double quotes",
};

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function checkJson(text: string): Flaw | undefined {
  if (!/^\s*[[{]/.test(text) || isJson(text)) return undefined;
  const bare = text.replace(/"(?:[^"\\\n]|\\.)*"?/g, '""');
  // With comments it is a dialect of JSON, whose other rules we cannot know.
  if (/\/[/*]|#/.test(bare)) return undefined;
  let depth = 0;
  for (const [bracket] of bare.matchAll(/[[\]{}]/g))
    if ((depth += "[{".includes(bracket) ? 1 : -1) > LIMITS.nesting) return undefined;
  const errors: Jsonc.ParseError[] = [];
  jsonc().parse(text, errors);
  const [first] = errors;
  if (!first) return undefined;
  const code = jsonc().printParseErrorCode(first.error);
  const before = text.slice(0, first.offset).trimEnd();
  const next = text.charAt(first.offset);
  // Some programs read several values from one file.
  if (code === "EndOfFileExpected" && "[{".includes(next)) return undefined;
  if (before.endsWith(",") && (next === "]" || next === "}"))
    return { offset: before.length - 1, reason: "a comma follows the last item" };
  return { offset: first.offset, reason: JSON_REASONS[code] ?? "this cannot stand here" };
}

/** By how the library's reason starts. Any other, such as an unknown tag, is for the program to judge. */
const YAML_REASONS: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:bad indentation|end of the stream or|incomplete explicit)/,
    "the indentation is wrong, or a value needs quotes",
  ],
  [/^can not read/, "a line is neither `key: value` nor part of a value"],
  [/^tab characters/, "a tab indents this line"],
  [/^missed comma/, "a comma or a closing bracket is missing"],
  [/^unexpected end of the (?:stream|document) within a (?:\w+ quoted|flow)/, "a quote or a bracket is never closed"],
  [/^unknown escape/, "a string holds an escape that YAML does not have"],
];

function checkYaml(text: string): Flaw | undefined {
  // What starts like TOML is read by a program that ignores the file's name.
  if (/^(?:\[+[\w.]+\]+$|[\w.-]+ *=)/.test(/^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? "")) return undefined;
  try {
    // `json` lets a key stand twice, as many programs do.
    yaml().loadAll(text, () => undefined, { json: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof yaml().YAMLException)) throw error;
    const reason = YAML_REASONS.find(([start]) => start.test(error.reason))?.[1];
    return reason === undefined ? undefined : { offset: error.mark.position, reason };
  }
}

function checkToml(text: string): Flaw | undefined {
  try {
    toml().parse(text, { integersAsBigInt: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof toml().TomlError)) throw error;
    const lines = text.split("\n", error.line - 1);
    const reason = /: (.*)/.exec(error.message)?.[1] ?? "this cannot stand here";
    return { offset: lines.reduce((sum, { length }) => sum + length + 1, error.column - 1), reason };
  }
}

function checkEnv(text: string): Flaw | undefined {
  const [problem] = parseEnvFile(text).problems;
  return (
    problem && {
      offset: problem.start,
      reason: problem.message.replace(/^./, (letter) => letter.toLowerCase()).slice(0, -1),
    }
  );
}

const ENV_FILE: Format = { name: "an env file", check: checkEnv };
const BY_ENDING: readonly (readonly [RegExp, Format])[] = [
  [/\.json$/, { name: "JSON", check: checkJson }],
  [/\.ya?ml$/, { name: "YAML", check: checkYaml }],
  [/\.toml$/, { name: "TOML", check: checkToml }],
];

/** The format of what a template writes, where the block leaves no doubt of it. */
export function formatOf({ Envvars, DestPath }: Template): Format | undefined {
  if (Envvars === true) return ENV_FILE;
  if (Envvars !== false || typeof DestPath !== "string") return undefined;
  return BY_ENDING.find(([ending]) => ending.test(DestPath))?.[1];
}

import type * as Jsonc from "jsonc-parser";
import type * as Toml from "smol-toml";
import type * as Yaml from "yaml";
import { tokensOf } from "../../hcl/functions/yaml-decode.js";
import type { Template } from "../../jobspec/model/index.js";
import { lazyModule } from "../../support/lazy.js";
import { LIMITS, type Budget } from "../../support/limits.js";
import { parseEnvFile } from "../../syntax/env-file.js";

const jsonc = lazyModule<typeof Jsonc>("jsonc-parser");
const toml = lazyModule<typeof Toml>("smol-toml");
const yaml = lazyModule<typeof Yaml>("yaml");

/** The first thing wrong with a text. The reason repeats none of it. */
export interface Flaw {
  readonly offset: number;
  readonly reason: string;
}

export interface Format {
  readonly name: string;
  readonly check: (text: string, budget: Budget) => Flaw | undefined;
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

/** The library follows YAML 1.2 to the letter. These are the mistakes that libyaml and its ports refuse too. */
const YAML_REASONS: Readonly<Partial<Record<Yaml.ErrorCode, string>>> = {
  BAD_INDENT: "this line's indentation fits no line above it",
  BLOCK_AS_IMPLICIT_KEY: "a key stands inside a value, so its indentation is wrong or the value needs quotes",
  MULTILINE_IMPLICIT_KEY: "a line is neither `key: value` nor part of a value",
  MISSING_CHAR: "a colon, a dash or a closing quote is missing, or the indentation is wrong",
  TAB_AS_INDENT: "a tab indents this line",
  BAD_SCALAR_START: "a value that starts like this needs quotes",
  BAD_DQ_ESCAPE: "a string holds an escape that YAML does not have",
  UNEXPECTED_TOKEN: "this cannot stand here",
};

function checkYaml(text: string, budget: Budget): Flaw | undefined {
  const composer = new (yaml().Composer)({ schema: "failsafe", uniqueKeys: false });
  for (const { errors } of composer.compose(tokensOf(text, budget))) {
    const [first] = errors.toSorted((a, b) => a.pos[0] - b.pos[0]);
    if (!first) continue;
    const reason = YAML_REASONS[first.code];
    // libyaml lets brackets and quotes go on at any indentation, and a comment touch a quote.
    if (!reason || /^Flow|^Missing closing|^Comments/.test(first.message)) return undefined;
    const spansLines =
      first.code === "BLOCK_AS_IMPLICIT_KEY" && errors.find(({ code }) => code === "MULTILINE_IMPLICIT_KEY");
    return { offset: spansLines ? spansLines.pos[1] - 1 : first.pos[0], reason };
  }
  return undefined;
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

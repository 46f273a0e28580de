// Inside a `template` block's text. Types come from the functions that the evaluator runs; the text need not parse.
import { CompletionItemKind } from "vscode-languageserver";
import { deniedFunctions } from "../../../analysis/templates/availability.js";
import type { NomadVersion } from "../../../jobspec/version.js";
import { consulTemplate, entryOf, functionAvailability, functionNames, type Type } from "../../../template/index.js";
import type { Place } from "../../sketch/place.js";
import { stringIn } from "../../sketch/sketch.js";
import { plain, wordStart, type Candidate, type Offer } from "./candidate.js";

const KEYWORDS = ["if", "else", "end", "range", "with", "define", "template", "block", "break", "continue"];
const ACTION = /^-?\s*(else\b\s*)?(?:(if|with|range|define|block|end)\b)?\s*(?:(\$\w*)(?:\s*,\s*(\$\w*))?\s*:=)?(.*)$/s;
const STRINGS = /"(?:\\.|[^"\\])*"|`[^`]*`/g;

/** What `.` and each `$name` are inside one `if`, `with` or `range`. Undefined is a type that is not known. */
interface Frame {
  dot: Type | undefined;
  readonly variables: Map<string, Type | undefined>;
}

/** Undefined if the place is not inside an action. */
export function templateOffer(place: Place, version: NomadVersion, runtimeNames: readonly string[]): Offer | undefined {
  const { text, offset, blocks, item, open = [] } = place;
  const inner = open.at(-1);
  const block = blocks.at(-1);
  const isData = item?.name === "data" && (block?.name === "template" || block?.name === "content");
  // A local often holds the text of a template.
  if (!inner || !(isData || (block?.name === "locals" && inner.kind === "heredoc"))) return undefined;
  const left = stringIn(text, block, "left_delimiter") || "{{";
  const right = stringIn(text, block, "right_delimiter") || "}}";
  const written = text.slice(inner.start, offset);
  const actions = (inner.kind === "string" ? written.replaceAll('\\"', '"') : written).split(left).slice(1);
  const current = actions.pop();
  if (current === undefined || current.includes(right)) return undefined;

  const code = current.replace(STRINGS, "0");
  if (/["`]|\/\*/.test(code)) {
    const isName = /\b(?:env|mustEnv|envOrDefault)\s+["`][\w.-]*$/.test(code);
    return {
      start: wordStart(place, /[\w.-]/),
      candidates: plain(isName ? runtimeNames : [], CompletionItemKind.Constant),
    };
  }
  const frames = framesAfter(actions.map((action) => action.split(right, 1)[0] ?? ""));
  const start = wordStart(place, /[\w$]/);
  if (text[start - 1] === ".") {
    const before = code.slice(0, code.lastIndexOf("."));
    const operand = before.endsWith(")") ? lastGroup(before) : (/[\w$.]*$/.exec(before.slice(-200))?.[0] ?? "");
    return { start, candidates: fieldsOf(typeOf(operand || ".", frames)) };
  }
  const variables = plain(
    frames.flatMap((frame) => [...frame.variables.keys()]),
    CompletionItemKind.Variable,
  );
  if (text[start] === "$") return { start, candidates: variables };
  const keywords = /^-?\s*(?:else\s+)?\w*$/.test(code) ? plain(KEYWORDS, CompletionItemKind.Keyword) : [];
  return { start, candidates: [...keywords, ...variables, ...functionsOf(version)] };
}

function framesAfter(actions: readonly string[]): Frame[] {
  const frames: Frame[] = [{ dot: undefined, variables: new Map() }];
  for (const action of actions) {
    const [, isElse, keyword, first, second, pipeline = ""] = ACTION.exec(action.replace(STRINGS, "0")) ?? [];
    if ((isElse || keyword === "end") && frames.length > 1) frames.pop();
    if (keyword === "end") continue;
    const type = typeOf(pipeline.replace(/\s-$/, ""), frames);
    const own = keyword === "range" ? type?.element : type;
    const dot = keyword === "if" || !keyword ? frames.at(-1)?.dot : own;
    if (keyword || isElse) frames.push({ dot, variables: new Map() });
    if (first) frames.at(-1)?.variables.set(first, second ? type?.key : own);
    if (second) frames.at(-1)?.variables.set(second, own);
  }
  return frames;
}

/** The parentheses that a text ends with, and what is in them. */
function lastGroup(text: string): string {
  for (let at = text.length - 1, depth = 0; at >= 0; at--) {
    depth += Number(text[at] === ")") - Number(text[at] === "(");
    if (depth === 0) return text.slice(at);
  }
  return "";
}

/** The type of a pipeline whose strings have been taken out. */
function typeOf(pipeline: string, frames: readonly Frame[]): Type | undefined {
  const [, group, chain = ""] = /^\s*\((.*)\)((?:\.\w+)*)\s*$/s.exec(pipeline.slice(0, 500)) ?? [];
  if (group !== undefined) return follow(typeOf(group, frames), chain);
  const command =
    pipeline
      .replace(/\([^()]*\)/g, "0")
      .split("|")
      .at(-1) ?? "";
  const [, head = "", fields = ""] = /^\s*([\w$]*)([\w.]*)/.exec(command) ?? [];
  if (head === "") return follow(frames.at(-1)?.dot, fields);
  if (head.startsWith("$"))
    return follow(frames.findLast(({ variables }) => variables.has(head))?.variables.get(head), fields);
  return follow(consulTemplate(head)?.result, fields);
}

function follow(start: Type | undefined, chain: string): Type | undefined {
  let type = start;
  for (const name of chain.split(".").filter(Boolean))
    type = entryOf(type?.methods, name)?.result ?? (type?.kind === "map" ? type.element : entryOf(type?.fields, name));
  return type;
}

function fieldsOf(type: Type | undefined): Candidate[] {
  const { Field, Method } = CompletionItemKind;
  return [
    ...Object.entries(type?.fields ?? {}).map(([label, { noun }]) => ({ label, kind: Field, detail: noun })),
    ...Object.entries(type?.methods ?? {}).map(([label, { result }]) => ({ label, kind: Method, detail: result.noun })),
  ];
}

function functionsOf(version: NomadVersion): Candidate[] {
  return functionNames().flatMap((label) => {
    const { since, removedIn } = functionAvailability(label) ?? {};
    const isMissing = (since && !version.atLeast(since)) || (removedIn && version.atLeast(removedIn));
    if (isMissing || deniedFunctions(version).includes(label)) return [];
    const result = consulTemplate(label)?.result;
    return { label, kind: CompletionItemKind.Function, detail: result && `gives ${result.noun}` };
  });
}

import { CompletionItemKind } from "vscode-languageserver";
import { functionNames } from "../../../hcl/functions/index.js";
import { Mapping, type Value } from "../../../hcl/values/value.js";
import type { Document } from "../../../jobspec/document.js";
import { declarations, type Place } from "../../sketch/place.js";
import { childrenNamed } from "../../sketch/sketch.js";
import { plain, wordStart, type Offer } from "./candidate.js";

/** Variables, locals, iterators and functions, and inside `${ }` the names that the client fills in. */
export function expressionOffer(place: Place, job: Document | undefined, runtimeNames: readonly string[]): Offer {
  const { text, offset, open = [] } = place;
  const start = wordStart(place, /[\p{L}\p{N}_.-]/u);
  const [root = "", ...steps] = text.slice(start, offset).split(".");
  const iterators = iteratorsAt(place);
  const last = steps.pop();
  const after = (names: Iterable<string>): Offer => ({
    start: offset - (last ?? "").length,
    candidates: plain(names, CompletionItemKind.Variable),
  });

  if (last !== undefined && iterators.includes(root)) return after(steps.length === 0 ? ["key", "value"] : []);
  if (last !== undefined && (root === "var" || root === "local")) {
    const [name, ...keys] = steps;
    if (name === undefined) return after(declarations(place, root).map((each) => each.text));
    const scope = job?.source?.scope;
    let value: Value | undefined = (root === "var" ? scope?.variables : scope?.locals)?.get(name)?.value;
    for (const key of keys) value = value instanceof Mapping ? value.entries.get(key) : undefined;
    return after(value instanceof Mapping ? [...value.entries.keys()].filter((key) => /^[\w-]+$/.test(key)) : []);
  }
  // A number, or the brace of an object.
  if (/^[\d.-]/.test(root) || (open.at(-1)?.kind === "bracket" && text[offset - 1] === "{")) return after([]);

  const inputs = ["var", "local"].flatMap((kind) => declarations(place, kind).map((each) => `${kind}.${each.text}`));
  const isAlone = open.at(-1)?.kind === "interpolation" && text.slice(open.at(-1)?.start, start).trim() === "";
  const functions = functionNames().map((label) => ({
    label,
    kind: CompletionItemKind.Function,
    snippet: text[offset] === "(" ? undefined : `${label}($0)`,
    sortText: `~${label}`,
  }));
  return {
    start,
    candidates: [
      ...plain([...inputs, ...iterators], CompletionItemKind.Variable),
      ...plain(isAlone ? runtimeNames : [], CompletionItemKind.Constant),
      ...(last === undefined ? functions : []),
    ],
  };
}

function iteratorsAt({ text, blocks }: Place): string[] {
  return blocks.flatMap((block) => {
    if (block.name !== "dynamic") return [];
    const [own] = childrenNamed(block, "iterator");
    return (own ? /[\w-]+/.exec(text.slice(own.inside, own.end))?.[0] : block.labels[0]?.text) ?? [];
  });
}

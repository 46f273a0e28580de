import type { Body } from "../../hcl/ast.js";
import { SourceFile, type Span } from "../../support/source-file.js";
import { VARIABLE } from "./fields.js";
import type { SpecKind } from "./model.js";

const SECRET_NAME = /^(?:items?|secrets?|mount_flags)$/i;
const SECRET_START = /\b(?:items?|secrets?|mount_flags)"?[ \t]*[=:{]/i;

function secretSpans({ attributes, blocks }: Body, isSecret: (name: string) => boolean): Span[] {
  return [
    ...attributes.filter(({ name }) => isSecret(name)).map(({ value }) => value),
    ...blocks.flatMap(({ type, body }) =>
      isSecret(type) ? { start: body.start + 1, end: body.end - 1 } : secretSpans(body, isSecret),
    ),
  ];
}

/** Where a file does not parse, nothing shows where its secrets end. */
function allAfterFirstSecret(text: string, kind: SpecKind): Span[] {
  const found = SECRET_START.exec(text);
  if (!found && kind !== "variable") return [];
  return [{ start: found ? found.index + found[0].length : 0, end: text.length }];
}

/** The file as it may be shown: a variable's items and a volume's secrets are masked, character for character. */
export function withoutSecrets(file: SourceFile, kind: SpecKind, body: Body | undefined): SourceFile {
  const { text } = file;
  // In a variable, whatever is not a known setting is most likely an item that has strayed.
  const isSecret = (name: string): boolean =>
    SECRET_NAME.test(name) || (kind === "variable" && !VARIABLE.fields.has(name.toLowerCase()));
  const spans = body ? secretSpans(body, isSecret).sort((a, b) => a.start - b.start) : allAfterFirstSecret(text, kind);
  let shown = "";
  for (const { start, end } of spans)
    shown += text.slice(shown.length, start) + text.slice(Math.max(start, shown.length), end).replace(/\S/g, "*");
  return new SourceFile(file.path, shown + text.slice(shown.length));
}

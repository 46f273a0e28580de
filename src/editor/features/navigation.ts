import { resolve } from "node:path";
import { Range, SymbolKind, type DocumentSymbol, type Location, type Position } from "vscode-languageserver";
import { cleanName, familyOf } from "../../analysis/environment/names.js";
import { JobFiles } from "../../jobspec/project-files.js";
import { displayPath } from "../../support/paths.js";
import { declarations, placeAt, type Place } from "../sketch/place.js";
import { sketch, type Item } from "../sketch/sketch.js";
import { lineEnd } from "../sketch/value.js";
import { holdsHclJob, rangeIn, readInputsOf, type Request } from "./request.js";

const REFERENCE = /(?<![\w.])(var|local)(?:\.|\[")([\p{L}\p{N}_-]+)/gu;
const FILE_CALL = /\bfile(?:base64|exists)?\(\s*"([^"$\\]+)"/g;
const STRING = /"([^"]*)"/g;
const RUNTIME_NAME = /NOMAD_[\w-]+/g;

/** Where the variable, local, port, volume, task or file at a position is declared. */
export function definition(request: Request, position: Position): Location[] | null {
  const { document, uriOf } = request;
  if (!holdsHclJob(request)) return null;
  const place = placeAt(document.getText(), document.offsetAt(position));
  if (!place.open || place.open.at(-1)?.kind === "comment") return null;
  const named = (kind: string, matches: (name: string) => boolean): Location[] =>
    declarations(place, kind)
      .filter(({ text }) => matches(text))
      .map((span) => ({ uri: document.uri, range: rangeIn(document, span) }));

  const [, root, name] = matchAt(place, REFERENCE);
  if (root) return named(root, (each) => each === name);
  const [, file] = matchAt(place, FILE_CALL);
  if (file) {
    const found = fileAt(request, file);
    return found ? [{ uri: uriOf(found), range: Range.create(0, 0, 0, 0) }] : null;
  }
  const [variable = ""] = matchAt(place, RUNTIME_NAME);
  const family = familyOf(variable);
  if (family?.subject === "port")
    return named("<port>", (label) => cleanName(family.prefix + label) === cleanName(variable));
  const [, label] = matchAt(place, STRING);
  return named(place.member?.description?.values[0] ?? "", (each) => each === label);
}

/** The absolute path of what `file()` would read. */
function fileAt(request: Request, name: string): string | undefined {
  const { project } = readInputsOf(request);
  const files = new JobFiles(project, displayPath(project.cwd, request.path), false);
  try {
    const source = files.exists(name) === true ? files.source(name) : undefined;
    return source && resolve(project.cwd, source.path);
  } catch {
    // The diagnostics say why it cannot be read.
    return undefined;
  }
}

/** The match on the place's line that holds it. */
function matchAt({ text, offset }: Place, pattern: RegExp): readonly (string | undefined)[] {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const matches = [...text.slice(start, lineEnd(text, offset)).matchAll(pattern)];
  return matches.find(({ 0: whole, index }) => start + index <= offset && offset <= start + index + whole.length) ?? [];
}

const SYMBOLS = new Map<string, SymbolKind>([
  ["job", SymbolKind.Module],
  ["group", SymbolKind.Class],
  ["task", SymbolKind.Function],
  ["variable", SymbolKind.Variable],
]);

/** The variables, and the job with its groups and tasks. */
export function outline(request: Request): DocumentSymbol[] | null {
  const { document } = request;
  const symbolsIn = ({ items }: Item): DocumentSymbol[] =>
    items.flatMap((item) => {
      const { name, labels, start, end } = item;
      const type = name === "dynamic" ? (labels[0]?.text ?? "") : name;
      const kind = item.kind === "block" ? SYMBOLS.get(type) : undefined;
      if (!kind) return name === "content" ? symbolsIn(item) : [];
      return {
        name: labels[0]?.text.trim() || name,
        detail: name,
        kind,
        range: rangeIn(document, { start, end }),
        selectionRange: rangeIn(document, labels[0] ?? { start, end: start + name.length }),
        children: symbolsIn(item),
      };
    });
  return holdsHclJob(request) ? symbolsIn(sketch(document.getText())) : null;
}

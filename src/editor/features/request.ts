import { resolve } from "node:path";
import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding } from "../../findings/finding.js";
import type { Span } from "../../support/source-file.js";
import type { OpenFiles } from "../project/open-files.js";
import type { Verdict } from "../project/workspace.js";
import type { UriOf } from "./diagnostics.js";

/** What a question about an open file is answered from. */
export interface Request extends Verdict {
  /** As it was when the editor asked. */
  readonly document: TextDocument;
  readonly path: string;
  readonly files: OpenFiles;
  readonly uriOf: UriOf;
}

export function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** The findings that lie in the file, unless it has changed since the editor asked. */
export function findingsIn({ project, report, document, path, files }: Request): Finding[] {
  if (files.textOf(path) !== document.getText()) return [];
  return report?.findings.filter(({ file }) => resolve(project.options.cwd, file) === path) ?? [];
}

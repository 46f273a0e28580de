import { resolve } from "node:path";
import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { emptyConfig } from "../../config/load.js";
import type { Finding } from "../../findings/finding.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { Deployments } from "../../run/deployments.js";
import type { Span } from "../../support/source-file.js";
import type { OpenFiles } from "../project/open-files.js";
import type { Verdict } from "../project/workspace.js";
import { isHclJob } from "../sketch/place.js";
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

/** Whether the file is a job to complete and explain. An agent's config may be named like one. */
export function holdsHclJob({ project, report, document, path }: Request): boolean {
  const text = document.getText();
  const shown = project.inputAt(path)?.file.path;
  const isForeign = report?.files.some((file) => file.path === shown && file.kind === "other");
  return isHclJob(path, text) && (looksLikeJob(text) || !isForeign);
}

/** What the file is read with in its first environment. A broken config leaves the defaults. */
export function readInputsOf({ project, path, files }: Request): ReadInputs {
  const { linter, options } = project;
  const deployments = linter?.deployments ?? new Deployments(options, emptyConfig(options.cwd), files);
  const input = project.inputAt(path);
  return deployments.inputsFor(input && deployments.environmentsOf(input)[0], files, path);
}

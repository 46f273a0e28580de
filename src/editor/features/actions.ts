import { resolve } from "node:path";
import { diffLines } from "diff";
import { CodeActionKind, type CodeAction, type CodeActionParams, type WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding } from "../../findings/finding.js";
import { fixText } from "../../findings/fix/fixer.js";
import { applyEdits, insert, type Edit } from "../../hcl/edit/edit.js";
import type { Linted, Linter } from "../../run/linter.js";
import { inputOf, type Input } from "../../sources/input.js";
import { memoiseLasting } from "../../support/memo.js";
import { itemsAt, sketch } from "../sketch/sketch.js";
import { diagnosticOf } from "./diagnostics.js";
import { findingsIn, rangeIn, type Request } from "./request.js";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.nomad-lint`;
export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];

/** Each one costs a lint or two, and a selection may hold any number. */
const MOST_FINDINGS = 10;

/** The fixes for the findings on the lines of a range. Each has been tried, as `--fix` tries its own. */
export async function codeActions(request: Request, { range, context }: CodeActionParams): Promise<CodeAction[]> {
  const { project, path, uriOf } = request;
  const { linter } = project;
  if (!linter) return [];
  const wants = (kind: string): boolean =>
    !context.only?.length || context.only.some((each) => `${kind}.`.startsWith(`${each}.`));
  const all = findingsIn(request);
  const here = all.filter(({ line }) => range.start.line < line && line <= range.end.line + 1).slice(0, MOST_FINDINGS);
  const lintOnce = memoiseLasting((input: Input) => lintText(linter, input, input.file.text));
  const actions: CodeAction[] = [];

  for (const finding of wants(CodeActionKind.QuickFix) ? here : []) {
    const { rule, suggestion, repair } = finding;
    const diagnostics = [diagnosticOf(finding, project.options.cwd, uriOf)];
    const offer = (title: string, edit: WorkspaceEdit | undefined, isPreferred = false): void => {
      if (edit) actions.push({ title, kind: CodeActionKind.QuickFix, diagnostics, edit, isPreferred });
    };
    const input = project.inputAt(resolve(project.options.cwd, finding.job ?? finding.file));
    const linted = input && (await lintOnce(input));
    if (repair && linted) {
      const own = linted.outcome.findings.find(({ fingerprint }) => fingerprint === finding.fingerprint);
      const title = `Fix ${rule}${repair.isSafe ? "" : " (changes what the job does)"}`;
      offer(title, await fix(request, linter, linted, (each) => each === own), repair.isSafe);
    }
    if (suggestion) offer(`Change to ${suggestion.text}`, editOf(request.document, [suggestion]), true);
    const comment = linted && !finding.job && (await suppression(request, linter, linted, finding));
    if (comment) offer(`Suppress ${rule} here`, editOf(request.document, [comment]));
  }

  const isSafe = ({ repair }: Finding): boolean => repair?.isSafe === true;
  const kinds = [
    ...(wants(CodeActionKind.QuickFix) && here.some(isSafe) && all.filter(isSafe)[1] ? [CodeActionKind.QuickFix] : []),
    ...(wants(FIX_ALL) && all.some(isSafe) ? [FIX_ALL] : []),
  ];
  const input = kinds.length > 0 ? project.inputAt(path) : undefined;
  const edit = input && (await fix(request, linter, await lintOnce(input), isSafe));
  for (const kind of edit ? kinds : []) actions.push({ title: "Make all safe nomad-lint fixes", kind, edit });
  return actions;
}

function lintText(linter: Linter, input: Input, text: string): Promise<Linted> {
  const edited = { ...input, ...inputOf(Buffer.from(text), input.file.path, input.absolute) };
  return linter.lint(edited, linter.rulesFor(input));
}

async function fix(
  { uriOf }: Request,
  linter: Linter,
  linted: Linted,
  wants: (finding: Finding) => boolean,
): Promise<WorkspaceEdit | undefined> {
  const { input, text } = linted;
  const { fixed, count } = await fixText(linted, { wants, lint: (draft) => lintText(linter, input, draft) });
  if (count === 0 || input.absolute === undefined) return undefined;
  return editOf(TextDocument.create(uriOf(input.absolute), "", 0, text), changedLines(text, fixed.text));
}

/** Whole lines, so that the cursor and the marks on all others stay where they are. */
function changedLines(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    const start = offset;
    if (!added) offset += value.length;
    if (!added && !removed) continue;
    const joined = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ start: joined?.start ?? start, end: offset, text: (joined?.text ?? "") + (added ? value : "") });
  }
  return edits;
}

function editOf(document: TextDocument, edits: readonly Edit[]): WorkspaceEdit {
  return { changes: { [document.uri]: edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text })) } };
}

/** A comment above the attribute or block that holds a finding, which is never inside a heredoc. */
async function suppression(
  { document }: Request,
  linter: Linter,
  { input, text, documents, outcome }: Linted,
  { rule, lock, line, column, fingerprint }: Finding,
): Promise<Edit | undefined> {
  if (lock || !documents.some(({ tree, syntax }) => tree && (syntax ?? "hcl") === "hcl")) return undefined;
  const offset = document.offsetAt({ line: line - 1, character: column - 1 });
  const start = text.lastIndexOf("\n", itemsAt(sketch(text), offset).at(-1)?.start ?? offset) + 1;
  const [indent] = /^[ \t]*/.exec(text.slice(start)) ?? [""];
  const edit = insert(start, `${indent}# nomad-lint-ignore ${rule}${text.includes("\r\n") ? "\r\n" : "\n"}`);
  // What a rule says across jobs does not arise from one file, so there is nothing to try.
  if (!outcome.findings.some((each) => each.fingerprint === fingerprint)) return edit;
  const after = await lintText(linter, input, applyEdits(text, [edit]));
  return after.outcome.suppressed > outcome.suppressed ? edit : undefined;
}

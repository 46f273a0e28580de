import { MarkupKind, type Hover, type Position } from "vscode-languageserver";
import { concealer } from "../../findings/conceal.js";
import type { Expression } from "../../hcl/ast.js";
import { FAILED } from "../../hcl/evaluator/evaluator.js";
import { childrenOf, walkAttributes, walkExpression } from "../../hcl/walk.js";
import type { Document } from "../../jobspec/document.js";
import { isRuntimeRoot } from "../../jobspec/variables/placeholder.js";
import { codeSpan, fenceFor } from "../../report/markdown-text.js";
import { rulePageMarkdown } from "../../report/rule-page.js";
import { groupBy } from "../../support/lists.js";
import type { Span } from "../../support/source-file.js";
import { placeAt } from "../sketch/place.js";
import { findingsIn, holdsHclJob, rangeIn, type Request } from "./request.js";
import { aboutMember, spell } from "./wording.js";

interface Section {
  readonly span: Span;
  readonly text: string;
}

/** What a field does, what an expression evaluates to, and the page of each rule that has a finding there. */
export async function hover(request: Request, position: Position): Promise<Hover | null> {
  const { document } = request;
  const offset = document.offsetAt(position);
  const own = holdsHclJob(request)
    ? (aboutField(document.getText(), offset) ?? (await aboutValue(request, offset)))
    : undefined;
  const sections = [own?.text ?? [], rulePages(request, position)].flat();
  if (sections.length === 0) return null;
  const contents = { kind: MarkupKind.Markdown, value: sections.join("\n\n---\n\n") };
  return { contents, range: own && rangeIn(document, own.span) };
}

function aboutField(text: string, offset: number): Section | undefined {
  const { item, member } = placeAt(text, offset);
  if (!item || !member || offset >= item.start + item.name.length) return undefined;
  const span = { start: item.start, end: item.start + item.name.length };
  return { span, text: `**${member.name}**: \`${member.type}\`\n\n${aboutMember(member)}` };
}

async function aboutValue({ project, path, document }: Request, offset: number): Promise<Section | undefined> {
  const { linter } = project;
  const input = project.inputAt(path);
  if (!linter || input?.file.text !== document.getText()) return undefined;
  const results: { span: Span; value: string; environment: string | undefined }[] = [];
  for (const environment of linter.deployments.environmentsOf(input)) {
    for (const read of await linter.read(input, environment)) {
      // The offsets of rendered text are not those of the file.
      const node = read.file.text === input.file.text ? expressionAt(read, offset) : undefined;
      const value = node && read.source?.scope.evaluator.peek(node);
      if (node && value !== undefined && value !== FAILED)
        results.push({ span: node, value: spell(value, concealer(read)), environment: environment?.name });
    }
  }
  const groups = [...groupBy(results, ({ value }) => value)];
  const blocks = groups.map(([value, same]) => {
    const names = groups.length > 1 ? same.flatMap(({ environment }) => environment ?? []) : [];
    const fence = fenceFor(value, 3);
    return `${names.length > 0 ? `In ${names.map(codeSpan).join(", ")}:\n` : ""}${fence}hcl\n${value}\n${fence}`;
  });
  if (results.some(({ value }) => value.includes("‹"))) blocks.push("What stands in ‹ › is known only at deploy time.");
  return results[0] && { span: results[0].span, text: blocks.join("\n\n") };
}

/** The innermost expression at an offset that is worked out, and needs no loop's names for that. */
function expressionAt({ tree }: Document, offset: number): Expression | undefined {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const nodes: Expression[] = [];
  if (tree)
    walkAttributes(tree.body, ({ value }) => {
      for (let node = holds(value) ? value : undefined; node; node = childrenOf(node).find(holds)) nodes.push(node);
    });
  const loop = nodes.findIndex(({ kind }) => kind === "for" || kind === "template-for" || kind === "splat");
  const inner = nodes.at(-1);
  if (inner?.kind === "reference" && isInput(inner.root)) return inner;
  const node = (loop === -1 ? nodes : nodes.slice(0, loop + 1)).findLast(
    ({ kind }) => kind !== "text" && kind !== "literal",
  );
  if (!node || node.kind === "reference" || node.kind === "tuple" || node.kind === "object") return undefined;
  // The iterator of a `dynamic` block has another value in each block.
  let isBound = false;
  if (loop === -1)
    walkExpression(
      node,
      (each) => (isBound ||= each.kind === "reference" && !isInput(each.root) && !isRuntimeRoot(each.root)),
    );
  return isBound ? undefined : node;
}

const isInput = (root: string): boolean => root === "var" || root === "local";

function rulePages(request: Request, { line, character }: Position): string[] {
  const here = findingsIn(request).filter(
    (finding) => finding.line === line + 1 && finding.column <= character + 1 && character + 1 < finding.endColumn,
  );
  const settings = request.project.linter?.setup.settings.all ?? [];
  return (
    settings
      .filter(({ rule }) => here.some((finding) => finding.rule === rule.id))
      // A team's page must not make the editor fetch an image.
      .map(({ rule }) =>
        rulePageMarkdown(rule)
          .replace(/^#{1,2} (?=\S+\n\n)/gm, "### ")
          .replaceAll("![", "!\u200b["),
      )
  );
}

import type { RawFinding } from "../../engine/collector.js";
import type { Fix } from "../../engine/fix.js";
import type { Expression, ObjectLiteral } from "../../hcl/ast.js";
import { blockContainer, objectContainer, type Container, type Setting } from "../../hcl/edit/container.js";
import { insert, replace } from "../../hcl/edit/edit.js";
import { Layout } from "../../hcl/edit/layout.js";
import { addSetting, removeSetting, renameSetting } from "../../hcl/edit/settings.js";
import { parseJson } from "../../hcl/parser/json.js";
import { hclString } from "../../hcl/string-literal.js";
import { findAttribute } from "../../hcl/walk.js";
import type { Document, Syntax } from "../../jobspec/document.js";
import { literallyAt, segmentAt } from "../../jobspec/jobspec.js";
import type { SourceMap } from "../../jobspec/source/source-map.js";
import { parseDuration } from "../../syntax/duration.js";
import type { Repair } from "../finding.js";

type Change = Omit<Repair, "isSafe">;

/** The edits that a finding's fix comes to in the file at `path`, or undefined where they would be a guess. */
export function repairFor(document: Document, { fix, setting }: RawFinding, path: string): Repair | undefined {
  const { file, tree, source, syntax, status } = document;
  if (!fix || !source || !syntax || status !== "linted" || !source.isBlock(fix.block)) return undefined;
  // A rule that does not say that its fixes are safe is not trusted with `--fix`.
  const isSafe = setting.rule.fix === "safe";
  const block = fix.kind === "text" ? source.locate(fix.block, fix.path, undefined, false).block : fix.block;
  if (source.originOf(block).generated || (!isSafe && isShared(source, block))) return undefined;
  const layout = new Layout(file.text, tree?.comments ?? []);
  const change =
    fix.kind === "text" ? textChange(source, syntax, fix, layout) : settingChange(source, syntax, fix, layout);
  const written = change && (document.segments ? whereWritten(document, change, path) : change);
  return written && { isSafe, edits: written.edits, reach: written.reach };
}

/** What a renderer would take for its own, were it written into a template. */
const RENDERER_SIGN = /[$%]\{|\[\[/;

/** Rendered text can be edited only where it was copied from the file. */
function whereWritten(document: Document, change: Change, path: string): Change | undefined {
  const edits = change.edits.flatMap((edit) => {
    const place = literallyAt(document, edit);
    if (place?.file.path !== path || (place.file.text !== document.file.text && RENDERER_SIGN.test(edit.text)))
      return [];
    const { start, end, indent = "" } = segmentAt(document.segments ?? [], edit.start) ?? {};
    const removesLine = edit.start === start && edit.end === end && edit.text === "";
    const from = place.start - (removesLine ? indent.length : 0);
    return replace({ start: from, end: place.end }, edit.text.replaceAll("\n", `\n${indent}`));
  });
  if (edits.length < change.edits.length) return undefined;
  const start = Math.min(...edits.map((edit) => edit.start));
  return { edits, reach: { start, end: Math.max(...edits.map(({ end }) => end)) } };
}

/** Whether several groups or tasks inherit the block, of which a finding speaks for only one. */
function isShared(source: SourceMap, block: object): boolean {
  const { parent, name } = source.originOf(block);
  if (!parent || name === "task" || name === "group") return false;
  const level = source.originOf(parent).name;
  if (level !== "job" && level !== "group") return false;
  let heirs = 0;
  for (const { block: other, origin } of source.blocks) {
    const holdsIt = origin.name === "task" && Object.values(other).flat().includes(block);
    if (holdsIt || origin.base === block) heirs += 1;
  }
  return heirs > 1;
}

function textChange(
  source: SourceMap,
  syntax: Syntax,
  fix: Fix & { kind: "text" },
  layout: Layout,
): Change | undefined {
  const { literal, location, attribute, expression, provenance } = source.locate(fix.block, fix.path, fix.range);
  if (!literal || !attribute || expression?.kind !== "text" || provenance !== "written") return undefined;
  const { start, end } = location;
  // Text outside the attribute lies in a local, which others may use.
  if (start < attribute.start || end > attribute.end) return undefined;
  const text =
    expression.spelling === "heredoc"
      ? withoutTemplates(fix.text).replace(
          /\r?\n/g,
          () => layout.newline(start) + layout.indentAt(start).slice(0, expression.indent),
        )
      : spellValue(fix.text, syntax).slice(1, -1);
  return { edits: [replace(location, text)], reach: { start, end } };
}

function settingChange(
  source: SourceMap,
  syntax: Syntax,
  fix: Exclude<Fix, { kind: "text" }>,
  layout: Layout,
): Change | undefined {
  const container = containerOf(source, fix.block, syntax);
  if (!container || container.blocks.some(({ type }) => type === fix.name)) return undefined;
  const reach = { start: container.start, end: container.end };
  // API JSON has its own names for Nomad's fields, and takes them in any letter case.
  const fields = syntax === "api-json" ? source.originOf(fix.block).schema?.fields : undefined;
  const spell = (name: string): string | undefined => (fields ? fields.get(name)?.key : name);
  const written = (name: string): Setting[] =>
    container.settings.filter((each) => (fields ? each.name.toLowerCase() === name.toLowerCase() : each.name === name));
  const name = spell(fix.name);
  if (name === undefined) return undefined;
  const [setting, repeated] = written(name);
  if (repeated) return undefined;

  if (fix.kind === "set") {
    const field = fields?.get(fix.name);
    const inNanoseconds = field?.form === "attribute" && field.type === "duration";
    const value = inNanoseconds ? parseDuration(String(fix.value)) : fix.value;
    if (value === undefined || (setting && !isConstant(setting.value, syntax))) return undefined;
    const text = spellValue(value, syntax);
    return {
      reach,
      edits: setting ? [replace(setting.value, text)] : addSetting(container, spellName(name, syntax), text, layout),
    };
  }
  if (!setting) return undefined;
  if (fix.kind === "remove") return { reach, edits: removeSetting(container, setting, layout) };
  const to = spell(fix.to);
  if (to === undefined || written(to).length > 0) return undefined;
  // Nothing may follow the end of a heredoc on its line.
  if (fix.asList && source.file.text.startsWith("<<", setting.value.start)) return undefined;
  const brackets = fix.asList ? [insert(setting.value.start, "["), insert(setting.value.end, "]")] : [];
  return { reach, edits: [...renameSetting(container, setting, spellName(to, syntax), layout), ...brackets] };
}

/** The braces that hold a block of the model, if it is written out in the job's own text. */
function containerOf(source: SourceMap, block: object, syntax: Syntax): Container | undefined {
  const { node, parent, name, schema } = source.originOf(block);
  if (!node) {
    const body = !schema && parent ? source.originOf(parent).node?.body : undefined;
    const value = body && findAttribute(body, name)?.value;
    return value?.kind === "object" ? objectContainer(value, syntax === "hcl" ? "object" : "json") : undefined;
  }
  if (syntax === "hcl") return blockContainer(node.body);
  const { start, end } = node.body;
  const { text } = source.file;
  if (text[start] !== "{") return undefined;
  // The tree leaves out the properties that mean nothing to Nomad, such as those that are null.
  return objectContainer(parseJson(text.slice(start, end)) as ObjectLiteral, "json", start);
}

function isConstant(value: Expression, syntax: Syntax): boolean {
  if (value.kind !== "text") return value.kind === "literal";
  return value.spelling !== "heredoc" && !(syntax === "hcl-json" && /[$%]\{/.test(value.value));
}

function spellName(name: string, syntax: Syntax): string {
  return syntax === "hcl" && /^[a-z_][\w-]*$/i.test(name) ? name : JSON.stringify(name);
}

function spellValue(value: string | number | boolean, syntax: Syntax): string {
  if (typeof value !== "string") return String(value);
  if (syntax === "hcl") return hclString(value);
  return JSON.stringify(syntax === "hcl-json" ? withoutTemplates(value) : value);
}

const withoutTemplates = (text: string): string => text.replace(/[$%](?=\{)/g, "$&$&");

import type { Expression, Text } from "../../hcl/ast.js";
import type { Document, Syntax } from "../../jobspec/document.js";
import type { SourceMap } from "../../jobspec/source/source-map.js";
import type { Span } from "../../support/source-file.js";
import { parseDuration } from "../../syntax/duration.js";
import type { RawFinding } from "../../engine/check.js";
import { containerOf, type Container, type Setting } from "./container.js";
import type { Fix } from "../../engine/fix.js";

export type Scalar = string | number | boolean;

/** A fix that has found its place in the text. Every run works these out, so the editing itself is left for later. */
export type Change =
  | { readonly kind: "add"; readonly container: Container; readonly name: string; readonly value: Scalar }
  | { readonly kind: "set"; readonly container: Container; readonly setting: Setting; readonly value: Scalar }
  | { readonly kind: "remove"; readonly container: Container; readonly setting: Setting }
  | {
      readonly kind: "rename";
      readonly container: Container;
      readonly setting: Setting;
      readonly to: string;
      readonly asList: boolean;
    }
  | { readonly kind: "text"; readonly span: Span; readonly within: Text; readonly text: string };

/** A rule that does not say that its fixes are safe is not trusted with `--fix`. */
export function isSafe({ setting }: RawFinding): boolean {
  return setting.rule.fix === "safe";
}

/** What a finding's fix comes to, or undefined where that would be a guess. */
export function changeFor({ source, syntax, status }: Document, finding: RawFinding): Change | undefined {
  const { fix } = finding;
  if (!fix || !source || !syntax || status !== "linted" || !source.isBlock(fix.block)) return undefined;
  const block = fix.kind === "text" ? source.locate(fix.block, fix.path, undefined, false).block : fix.block;
  if (source.originOf(block).generated || (!isSafe(finding) && isShared(source, block))) return undefined;
  return fix.kind === "text" ? textChange(source, fix) : settingChange(source, syntax, fix);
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

function textChange(source: SourceMap, { block, path, range, text }: Fix & { kind: "text" }): Change | undefined {
  const { literal, location, attribute, expression, provenance } = source.locate(block, path, range);
  if (!literal || !attribute || expression?.kind !== "text" || provenance !== "written") return undefined;
  // Text outside the attribute lies in a local, which others may use.
  if (location.start < attribute.start || location.end > attribute.end) return undefined;
  return { kind: "text", span: location, within: expression, text };
}

function settingChange(source: SourceMap, syntax: Syntax, fix: Exclude<Fix, { kind: "text" }>): Change | undefined {
  const container = containerOf(source, fix.block, syntax);
  if (!container || container.blocks.some(({ type }) => type === fix.name)) return undefined;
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
    if (value === undefined) return undefined;
    if (!setting) return { kind: "add", container, name, value };
    return isConstant(setting.value, syntax) ? { kind: "set", container, setting, value } : undefined;
  }
  if (!setting) return undefined;
  if (fix.kind === "remove") return { kind: "remove", container, setting };
  const to = spell(fix.to);
  if (to === undefined || written(to).length > 0) return undefined;
  // Nothing may follow the end of a heredoc on its line.
  if (fix.asList && source.file.text.startsWith("<<", setting.value.start)) return undefined;
  return { kind: "rename", container, setting, to, asList: fix.asList };
}

function isConstant(value: Expression, syntax: Syntax): boolean {
  if (value.kind !== "text") return value.kind === "literal";
  return value.spelling !== "heredoc" && !(syntax === "hcl-json" && /[$%]\{/.test(value.value));
}

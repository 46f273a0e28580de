import { hclString } from "../../hcl/string-literal.js";
import type { Syntax } from "../../jobspec/document.js";
import type { Change, Scalar } from "./change.js";
import type { Container, Setting } from "./container.js";
import { insert, replace, type Edit } from "./edit.js";
import type { Layout } from "./layout.js";

/** The edits that make a change, in the file's own style. */
export function editsOf(change: Change, layout: Layout, syntax: Syntax): Edit[] {
  switch (change.kind) {
    case "text":
      return [replace(change.span, spellPart(change, layout, syntax))];
    case "set":
      return [replace(change.setting.value, spellValue(change.value, syntax))];
    case "rename":
      return rename(change, layout, syntax);
    case "remove":
      return change.container.form === "json" || !standsAlone(change.container, change.setting, layout)
        ? removeInline(change.container, change.setting, layout)
        : removeLine(change.container, change.setting, layout);
    case "add": {
      const add = change.container.form === "json" ? addProperty : addAttribute;
      return add(change.container, spellName(change.name, syntax), spellValue(change.value, syntax), layout);
    }
  }
}

function spellName(name: string, syntax: Syntax): string {
  return syntax === "hcl" && /^[a-z_][\w-]*$/i.test(name) ? name : JSON.stringify(name);
}

function spellValue(value: Scalar, syntax: Syntax): string {
  if (typeof value !== "string") return String(value);
  if (syntax === "hcl") return hclString(value);
  return JSON.stringify(syntax === "hcl-json" ? withoutTemplates(value) : value);
}

const withoutTemplates = (text: string): string => text.replace(/[$%](?=\{)/g, "$&$&");

function spellPart({ text, within, span }: Change & { kind: "text" }, layout: Layout, syntax: Syntax): string {
  if (within.spelling !== "heredoc") return spellValue(text, syntax).slice(1, -1);
  const margin = layout.indentAt(span.start).slice(0, within.indent);
  return withoutTemplates(text).replace(/\r?\n/g, layout.newline(span.start) + margin);
}

function rename(
  { container, setting, to, asList }: Change & { kind: "rename" },
  layout: Layout,
  syntax: Syntax,
): Edit[] {
  const name = spellName(to, syntax);
  return [
    replace({ start: setting.start, end: setting.nameEnd }, name),
    ...layout.realign(container, setting, (lengths) => lengths.set(setting, name.length)).edits,
    ...(asList ? [insert(setting.value.start, "["), insert(setting.value.end, "]")] : []),
  ];
}

function standsAlone(container: Container, setting: Setting, layout: Layout): boolean {
  const next = container.settings[container.settings.indexOf(setting) + 1]?.start ?? container.end - 1;
  return layout.startsLine(setting) && layout.lineEnd(setting.end) < next;
}

function removeLine(container: Container, setting: Setting, layout: Layout): Edit[] {
  const lineEnd = layout.lineEnd(setting.end);
  const comment = layout.text.slice(setting.end, lineEnd).replace(/^[ \t]*,?[ \t]*/, "");
  if (comment !== "") return [replace({ start: setting.start, end: lineEnd }, comment)];
  const line = { start: layout.lineStart(setting.start), end: lineEnd + layout.newline(lineEnd).length };
  return [replace(line, ""), ...layout.realign(container, setting, (lengths) => lengths.delete(setting)).edits];
}

/** Takes one comma with the setting, and no comment. */
function removeInline({ settings, form }: Container, setting: Setting, { text }: Layout): Edit[] {
  const after = /^(?:\s*,\s*|[ \t]*)/.exec(text.slice(setting.end))?.[0] ?? "";
  const previous = settings[settings.indexOf(setting) - 1];
  const isLastProperty = form === "json" && previous !== undefined && !after.includes(",");
  const span = isLastProperty
    ? { start: previous.end, end: setting.end }
    : { start: setting.start, end: setting.end + after.length };
  return [replace(span, "")];
}

function addProperty({ start, settings }: Container, name: string, value: string, { text }: Layout): Edit[] {
  const last = settings.at(-1);
  if (!last) return [insert(start + 1, `${name}: ${value}`)];
  const space = text.slice(text.slice(0, last.start).trimEnd().length, last.start);
  return [insert(last.end, `,${space}${name}${text.slice(last.nameEnd, last.value.start)}${value}`)];
}

/** The new attribute follows those at the top of the block. */
function addAttribute(container: Container, name: string, value: string, layout: Layout): Edit[] {
  const [firstBlock] = container.blocks;
  const previous = container.settings.findLast(({ start }) => !firstBlock || start < firstBlock.start);
  const at = layout.lineEnd(previous?.end ?? container.start);
  const isOneLine = at >= container.end;
  if (isOneLine && previous && container.form === "object") return [insert(previous.end, `, ${name} = ${value}`)];

  const neighbour = previous ?? firstBlock;
  const indent =
    neighbour && layout.startsLine(neighbour) ? layout.indentAt(neighbour.start) : layout.indentBelow(container.start);
  const newline = layout.newline(container.start);
  const { edits = [], width = 0 } = previous
    ? layout.realign(container, previous, (lengths) => lengths.set(undefined, name.length))
    : {};
  const line = `${newline}${indent}${name.padEnd(width)} = ${value}`;
  if (!isOneLine) return [...edits, insert(at, firstBlock && !previous ? line + newline : line)];

  // A block on one line holds at most one attribute, so it is unfolded.
  const inside = { start: container.start + 1, end: container.end - 1 };
  const content = layout.text.slice(inside.start, inside.end);
  const closing = line + newline + layout.indentAt(container.start);
  if (content.trim() === "") return [replace(inside, closing)];
  return [
    replace({ start: inside.start, end: inside.end - content.trimStart().length }, newline + indent),
    ...edits,
    replace({ start: inside.start + content.trimEnd().length, end: inside.end }, closing),
  ];
}

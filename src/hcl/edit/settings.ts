// Edits of attributes and blocks, in the file's own style. Names and values are given as they are to be written.
import type { Span } from "../../support/source-file.js";
import type { Container, Setting } from "./container.js";
import { insert, replace, type Edit } from "./edit.js";
import type { Layout } from "./layout.js";

export function addSetting(container: Container, name: string, value: string, layout: Layout): Edit[] {
  return (container.form === "json" ? addProperty : addAttribute)(container, name, value, layout);
}

export function renameSetting(container: Container, setting: Setting, name: string, layout: Layout): Edit[] {
  return [
    replace({ start: setting.start, end: setting.nameEnd }, name),
    ...layout.realign(container, setting, (lengths) => lengths.set(setting, name.length)).edits,
  ];
}

export function removeSetting(container: Container, setting: Setting, layout: Layout): Edit[] {
  const hasOwnLine = container.form !== "json" && standsAlone(container, setting, layout);
  return (hasOwnLine ? removeLine : removeInline)(container, setting, layout);
}

/** Adds an empty block to a body, before its other blocks or after everything. */
export function addBlock(container: Container, type: string, place: "first" | "last", layout: Layout): Edit[] {
  const limit = (place === "first" && container.blocks[0]?.start) || Infinity;
  const earlier = [...container.settings, ...container.blocks].filter(({ start }) => start < limit);
  const previous = earlier.sort((a, b) => a.start - b.start).at(-1);
  const newline = layout.newline(container.start);
  const indent = indentOf(container, previous ?? container.blocks[0], layout);
  const line = `${newline}${indent}${type} {}`;
  const at = layout.lineEnd(previous?.end ?? container.start);
  if (at >= container.end) return unfold(container, indent, [], previous ? newline + line : line, layout);
  return [insert(at, previous ? newline + line : line + newline)];
}

function indentOf(container: Container, neighbour: Span | undefined, layout: Layout): string {
  return neighbour && layout.startsLine(neighbour)
    ? layout.indentAt(neighbour.start)
    : layout.indentBelow(container.start);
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

  const indent = indentOf(container, previous ?? firstBlock, layout);
  const newline = layout.newline(container.start);
  const { edits = [], width = 0 } = previous
    ? layout.realign(container, previous, (lengths) => lengths.set(undefined, name.length))
    : {};
  const line = `${newline}${indent}${name.padEnd(width)} = ${value}`;
  if (!isOneLine) return [...edits, insert(at, firstBlock && !previous ? line + newline : line)];
  return unfold(container, indent, edits, line, layout);
}

/** A block on one line holds at most one attribute, so it is unfolded to take another `line`. */
function unfold(container: Container, indent: string, edits: readonly Edit[], line: string, layout: Layout): Edit[] {
  const newline = layout.newline(container.start);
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

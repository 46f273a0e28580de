import { isNamedAsJob, isNamedAsOther, isTerraformFile } from "../../jobspec/file-names.js";
import { looksLikeJob, looksLikeJson } from "../../jobspec/kinds.js";
import { membersOf, type Member } from "./members.js";
import { childrenNamed, itemsAt, sketch, type Item } from "./sketch.js";
import { scanValue, type Opening } from "./value.js";

/** What surrounds an offset of a job's text. */
export interface Place {
  readonly text: string;
  readonly offset: number;
  readonly root: Item;
  /** The blocks in whose bodies it lies, outermost first. */
  readonly blocks: readonly Item[];
  /** What may be written in the last of them. */
  readonly members: readonly Member[];
  /** The attribute, block header, word or comment that it lies on. */
  readonly item: Item | undefined;
  readonly member: Member | undefined;
  /** In an attribute's value: what is open there. */
  readonly open: readonly Opening[] | undefined;
}

/** Whether a text is a job in HCL's own syntax, or the start of one. */
export function isHclJob(path: string, text: string): boolean {
  if (looksLikeJson(text) || isNamedAsOther(path) || isTerraformFile(path)) return false;
  return looksLikeJob(text) || isNamedAsJob(path);
}

export function placeAt(text: string, offset: number): Place {
  const root = sketch(text);
  const blocks = itemsAt(root, offset);
  const last = blocks.at(-1);
  const item = last && (last.kind !== "block" || offset < last.inside) ? blocks.pop() : undefined;
  const members = membersOf(text, blocks);
  const member = members.find(({ name }) => name === item?.name);
  const open =
    item?.kind === "attribute" && offset >= item.inside ? scanValue(text, item.inside, offset).open : undefined;
  return { text, offset, root, blocks, members, item, member, open };
}

/** The `group` or `task` around a place, written out or as the `content` of a `dynamic` block. */
export function around({ blocks }: Place, type: string): Item | undefined {
  const index = blocks.findIndex(({ name, labels }) => (name === "dynamic" ? labels[0]?.text : name) === type);
  return blocks[index]?.name === "dynamic" ? blocks[index + 1] : blocks[index];
}

/** A name that the text declares, and where. */
export type Declaration = Item["labels"][number];

const labelsOf = (blocks: readonly Item[]): Declaration[] => blocks.flatMap(({ labels }) => labels[0] ?? []);

const keysOf = (blocks: readonly Item[]): Declaration[] =>
  blocks
    .flatMap(({ items }) => items.filter(({ kind }) => kind === "attribute"))
    .map(({ name, start }) => ({ text: name, start, end: start + name.length }));

/** What `var.`, `local.` or a value such as `<port>` can name at a place. */
export function declarations(place: Place, kind: string): Declaration[] {
  const { root } = place;
  const group = around(place, "group");
  if (kind === "local") return keysOf(childrenNamed(root, "locals"));
  if (kind === "var")
    return [...labelsOf(childrenNamed(root, "variable")), ...keysOf(childrenNamed(root, "variables"))];
  if (kind === "<volume>" || kind === "<task>") return labelsOf(childrenNamed(group, kind.slice(1, -1)));
  if (kind !== "<port>") return [];
  const holders = [group, ...childrenNamed(around(place, "task"), "resources")];
  const networks = holders.flatMap((holder) => childrenNamed(holder, "network"));
  return labelsOf(networks.flatMap((network) => childrenNamed(network, "port")));
}

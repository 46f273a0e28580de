// The jobs in ./jobs have one setting on a line, and its other values in `# or` comments.
import { JOB } from "../../../src/jobspec/fields/job.js";
import type { BlockSchema } from "../../../src/jobspec/fields/schema.js";
import type { NomadVersion } from "../../../src/jobspec/version.js";

export interface Edit {
  what: string;
  before: string;
  after: string;
  /** The blocks around the edit. */
  blocks: BlockSchema[];
}

interface Item {
  name: string;
  /** The line as it stands, then its other spellings. */
  lines: string[];
  /** Present for a block. */
  items?: Item[];
  schema?: BlockSchema;
}

/** The items up to the end of a block, without those that the version lacks. */
function readItems(lines: string[], schema: BlockSchema | undefined, version: NomadVersion): Item[] {
  const items: Item[] = [];
  for (let text = lines.shift()?.trim(); text && text !== "}"; text = lines.shift()?.trim()) {
    const [own = "", ...others] = text.split(" # or ");
    const name = /\w+/.exec(own)![0];
    const field = schema?.fields.get(name);
    const inner = name === "job" ? JOB : field && "schema" in field ? field.schema : undefined;
    const item = own.endsWith("{")
      ? { name, lines: [own, ...others], schema: inner, items: readItems(lines, inner, version) }
      : { name, lines: [own, ...others.map((value) => `${name} = ${value}`)] };
    const since = items.some((each) => each.name === name) ? (field?.repeatsSince ?? field?.since) : field?.since;
    if (version.atLeast(since ?? "0.0.0")) items.push(item);
  }
  return items;
}

function write(items: Item[], edited?: Item, instead: Item[] = []): string {
  return items
    .flatMap((item) => (item === edited ? instead : item))
    .map(({ lines: [line], items: inner }) => (inner ? `${line}\n${write(inner, edited, instead)}}\n` : `${line}\n`))
    .join("");
}

/** Each other value, each setting left out, each block removed, added and moved behind the next of its type. */
export function editsOf(text: string, version: NomadVersion): Edit[] {
  const root = readItems(text.split("\n"), undefined, version);
  const job = write(root);
  const visit = (parent: Item, path: string, around: BlockSchema[]): Edit[] =>
    parent.items!.flatMap((item, index, siblings) => {
      const blocks = item.schema ? [...around, item.schema] : around;
      const edit = (what: string, before: string, after: string) => ({
        what: `${path}: ${what}`,
        before,
        after,
        blocks,
      });
      const [line, ...others] = item.lines.map((each) => each.replace(/ +/g, " "));
      const without = write(root, item);
      const edits = [
        ...others.map((other) => edit(other, job, write(root, item, [{ ...item, lines: [other] }]))),
        // The server crashes on a mount without a destination.
        ...(parent.name === "volume_mount" && item.name === "destination"
          ? []
          : [edit(`remove ${line}`, job, without)]),
      ];
      if (!item.items) return edits;
      const next = siblings[index + 1];
      if (next?.name === item.name) {
        const items = siblings.map((each) => (each === item ? next : each === next ? item : each));
        edits.push(edit(`move ${line}`, job, write(root, parent, [{ ...parent, items }])));
      }
      return [...edits, edit(`add ${line}`, without, job), ...visit(item, `${path} > ${line!.slice(0, -2)}`, blocks)];
    });
  return visit(root[0]!, root[0]!.lines[0]!.slice(0, -2), [JOB]);
}

// Walks two versions of a block beside the field tables, so that a new field needs no word here.
import { isUnknown, type Maybe } from "../hcl/values/unknown.js";
import type { JobDocument } from "../jobspec/document.js";
import type { BlockField, BlockSchema, Field } from "../jobspec/fields/schema.js";
import type { Path } from "../jobspec/source/source-map.js";
import type { NomadVersion } from "../jobspec/version.js";
import { SECOND } from "../syntax/duration.js";
import { pairUp } from "./pairs.js";
import { isNewEachTime, recipeOf, spelled, surelyDiffers } from "./unknowns.js";

export type Block = Readonly<Record<string, unknown>>;

/** Two versions of one block. */
export interface Place {
  /** The types of the blocks from the group down, each with a dot after it. The job's own start with `job.`. */
  readonly path: string;
  readonly subject: string;
  readonly before: Block;
  readonly after: Block;
  readonly parent?: Place;
}

/** An attribute or a key of a map that differs, a block that has come or gone, or the order of some blocks. */
export interface Difference {
  readonly place: Place;
  /** The path of the place, and the name of the field. For an order, `order of` comes first. */
  readonly path: string;
  readonly field: Field;
  readonly subject: string;
  readonly name: string;
  readonly before: unknown;
  readonly after: unknown;
  /** False where an unknown value decides whether it differs at all. */
  readonly isSure: boolean;
}

type Verdict = "same" | "maybe" | "differs";

/** Groups are compared one by one, and each holds what it takes from the job. The server keeps no token. */
const PASSED_OVER = /^job\.(?:group|update|migrate|reschedule|id|namespace|\w+_token)$|\.reserved_ports$/;
/** To the server, these blocks are there whether or not they are written. */
const ALWAYS_THERE = /\.gateway\.proxy$|^task\.default_identity$/;
/** What the server takes for an attribute that is left out, where that is not its zero value. */
const IMPLIED: Readonly<Record<string, unknown>> = {
  cluster: "default",
  connect_timeout: 5 * SECOND,
  gid: -1,
  host_network: "default",
  uid: -1,
};

export const isMap = (value: unknown): value is Block =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !isUnknown(value);

const isZero = (value: unknown): boolean =>
  Array.isArray(value) || isMap(value) ? Object.keys(value).length === 0 : !value;

const upperCase = (value: unknown): string | undefined => (typeof value === "string" ? value.toUpperCase() : undefined);

const keysOf = (before: object, after: object): string[] => [...new Set([before, after].flatMap(Object.keys))];

const within = (subject: string, name: string): string => (subject ? `${subject} > ${name}` : name);

/** The blocks of one type in a parent, as HCL has them. */
export function blocksIn(parent: Block, { form, key = "" }: BlockField): Block[] {
  const value = parent[key];
  if (key === "DynamicPorts") return [parent["ReservedPorts"] ?? [], value ?? []].flat() as Block[];
  return (form === "keyed-blocks" ? Object.values(value ?? {}) : [value ?? []].flat()) as Block[];
}

function labelOf(block: Block, { label, identifiedBy }: BlockSchema): string | undefined {
  const value = block[label ?? identifiedBy ?? ""] as Maybe<string> | undefined;
  return value ? spelled(value) : undefined;
}

export function titleOf(name: string, block: Block, schema: BlockSchema): string {
  const label = labelOf(block, schema);
  return label === undefined ? name : `${name} ${JSON.stringify(label)}`;
}

export class Differ {
  constructor(
    private readonly before: JobDocument,
    private readonly after: JobDocument,
    private readonly version: NomadVersion,
  ) {}

  *differences(place: Place, schema: BlockSchema): Generator<Difference> {
    for (const [name, field] of schema.fields) {
      const path = place.path + name;
      if (field.key === undefined || PASSED_OVER.test(path)) continue;
      if (field.ignoredSince && this.version.atLeast(field.ignoredSince)) continue;
      const at = { place, path, field, subject: place.subject, name, isSure: true };
      if (!("schema" in field)) yield* this.values(at, field.key);
      else yield* this.blocks(at, field);
      if (path === "task.identity" && "schema" in field)
        yield* this.blocks({ ...at, path: "task.default_identity" }, { ...field, form: "block", key: "Identity" });
    }
  }

  private *values(at: Omit<Difference, "before" | "after">, key: string): Generator<Difference> {
    const { place, field, name } = at;
    const [before, after] = [place.before[key], place.after[key]];
    const [was, is] = [before ?? {}, after ?? {}];
    if (isMap(was) && isMap(is))
      return yield* this.entries({ ...at, subject: within(at.subject, name) }, was, is, [key]);
    const isUnset = (value: unknown): boolean =>
      name in IMPLIED ? value === undefined || value === "" || value === IMPLIED[name] : isZero(value);
    if (field.form === "attribute" && isUnset(before) && isUnset(after)) return;
    if (name === "change_signal" && upperCase(before) !== undefined && upperCase(before) === upperCase(after)) return;
    const verdict = this.compare(place, [key], before, after);
    if (verdict !== "same") yield { ...at, before, after, isSure: verdict === "differs" };
  }

  private *entries(at: Omit<Difference, "before" | "after">, was: Block, is: Block, path: Path): Generator<Difference> {
    for (const name of keysOf(was, is)) {
      const [before, after] = [was[name], is[name]];
      const isInBoth = before !== undefined && after !== undefined;
      const verdict = isInBoth ? this.compare(at.place, [...path, name], before, after) : "differs";
      if (verdict !== "same") yield { ...at, name, before, after, isSure: verdict === "differs" };
    }
  }

  private *blocks(at: Omit<Difference, "before" | "after">, field: BlockField): Generator<Difference> {
    const { place, path, name } = at;
    const { schema } = field;
    const [olds = [], news = []] = [place.before, place.after].map((parent) => {
      const blocks = blocksIn(parent, field);
      return blocks.length === 0 && ALWAYS_THERE.test(path) ? [{}] : blocks;
    });
    const byLabel = (block: Block): unknown => labelOf(block, schema);
    const pairs = pairUp(
      olds,
      news,
      schema.label ? [byLabel] : [(block) => JSON.stringify(block), byLabel, () => true],
    );
    for (const [before, after] of pairs) {
      const title = titleOf(name, after ?? before, schema);
      if (before && after) {
        const inner = { path: `${path}.`, subject: within(at.subject, title), before, after, parent: place };
        yield* this.differences(inner, schema);
      } else {
        const isSure = !(after ? this.after : this.before).source.uncertainty(after ?? before);
        yield { ...at, name: title, before, after, isSure };
      }
    }
    const order = field.form === "blocks" ? pairs.flatMap(([old, now]) => (old && now ? olds.indexOf(old) : [])) : [];
    if (order.every((position, index) => position >= (order[index - 1] ?? 0))) return;
    const [before, after] = [olds, news].map((all) =>
      all.map((block) => labelOf(block, schema) ?? olds.indexOf(block) + 1),
    );
    yield { ...at, path: `order of ${path}`, name: `order of ${name}`, before, after };
  }

  private compare(place: Place, path: Path, before: unknown, after: unknown): Verdict {
    if (isUnknown(before) && isUnknown(after) && spelled(before) === spelled(after) && !isNewEachTime(after))
      return recipeOf(this.before, place.before, path) === recipeOf(this.after, place.after, path) ? "same" : "maybe";
    if (isUnknown(before)) return surelyDiffers(before, after) ? "differs" : "maybe";
    if (isUnknown(after)) return surelyDiffers(after, before) ? "differs" : "maybe";
    const isList = Array.isArray(before) && Array.isArray(after);
    if (!isList && !(isMap(before) && isMap(after))) return before === after ? "same" : "differs";
    const [was, is] = [before as Block, after as Block];
    const verdicts = keysOf(was, is).map((key) =>
      key in was && key in is
        ? this.compare(place, [...path, isList ? Number(key) : key], was[key], is[key])
        : "differs",
    );
    return verdicts.includes("differs") ? "differs" : verdicts.includes("maybe") ? "maybe" : "same";
  }
}

import type { Budget } from "../../support/limits.js";
import type { Location } from "../../support/source-file.js";
import { Dict, isNil, List, Unknown, type Place, type PrintedPiece, type Value } from "../../template/index.js";
import { show } from "../../template/format/print.js";
import { partOf, type Written } from "./values.js";

/** A string, number or boolean as it prints, and where it was written. */
export interface Leaf {
  readonly text: string;
  readonly location: Location;
}

interface Read {
  readonly place: Place;
  readonly value: Value;
  readonly written: Written | undefined;
}

/** Past these, a finding lies on the action that prints the value. A template can make a map hold itself. */
const DEEPEST = 16;
const MOST_VISITS = 200_000;

/** Follows the values of one rendering from the files that give them to the actions that print them. */
export class Origins {
  private readonly maps = new Map<Dict, Written>();
  private readonly reads: Read[] = [];
  /** How many of `reads` came before the last print. */
  private settled = 0;
  private readonly printed = new Map<PrintedPiece, Read[]>();
  private visits = 0;
  private byText: Map<string, Leaf | undefined> | undefined;

  constructor(private readonly budget: Budget) {}

  /** Says where the maps in a value were written, so that their entries can be followed. */
  add(value: Value, written: Written | undefined): void {
    if (!written) return;
    if (value instanceof Dict) this.maps.set(value, written);
    for (const [key, item] of elementsOf(value)) if (typeof item === "object") this.add(item, partOf(written, key));
  }

  entry(map: Dict, name: string, place: Place): void {
    const written = this.maps.get(map);
    if (written) this.read(place, map.entries.get(name), partOf(written, name));
  }

  read(place: Place, value: Value, written: Written | undefined): void {
    const last = this.reads.length > this.settled ? this.reads.at(-1)?.place : undefined;
    // Of `.a.b`, only `b` is used.
    if (last?.start === place.start && last.file === place.file) this.reads.pop();
    this.reads.push({ place, value, written });
  }

  print(piece: PrintedPiece): void {
    const own = this.reads
      .slice(this.settled)
      .filter(({ place }) => place.file === piece.file && piece.start <= place.start && place.end <= piece.end);
    this.settled = this.reads.length;
    if (own.length > 0) this.printed.set(piece, own);
  }

  /** What may have gone into a print, in order. Ask once the template has run. */
  leavesOf(piece: PrintedPiece, source: string): Leaf[] {
    const reads = this.printed.get(piece);
    if (reads) return reads.flatMap(({ value, written }) => this.leavesIn(value, written));
    // What `range`, `with` or a variable hands on is recognised by its text, if only one value has that.
    if (!/^(?:\w+ )?[$.]/.test(source)) return [];
    const leaf = this.index().get(piece.text.replace(/^"(.*)"$/s, "$1"));
    return leaf ? [leaf] : [];
  }

  private index(): ReadonlyMap<string, Leaf | undefined> {
    if (this.byText) return this.byText;
    const byText = new Map<string, Leaf | undefined>();
    for (const [written, value] of new Map(this.reads.map((read) => [read.written, read.value]))) {
      for (const leaf of this.leavesIn(value, written)) {
        if (!byText.has(leaf.text)) byText.set(leaf.text, /^(?:\d|true|false)$/.test(leaf.text) ? undefined : leaf);
        else if (byText.get(leaf.text)?.location !== leaf.location) byText.set(leaf.text, undefined);
      }
    }
    return (this.byText = byText);
  }

  private leavesIn(value: Value, written: Written | undefined, depth = 0): Leaf[] {
    if (!written || isNil(value) || value instanceof Unknown || depth > DEEPEST || this.visits > MOST_VISITS) return [];
    this.visits += value instanceof Dict ? value.entries.size : value instanceof List ? value.items.length : 1;
    if (value instanceof Dict || value instanceof List)
      return elementsOf(value).flatMap(([key, item]) => this.leavesIn(item, partOf(written, key), depth + 1));
    const text = show(value, this.budget);
    return text && written.location ? [{ text, location: written.location }] : [];
  }
}

function elementsOf(value: Value): [unknown, Value][] {
  return value instanceof Dict ? value.sorted() : value instanceof List ? [...value.items.entries()] : [];
}

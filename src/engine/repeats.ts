import type { Location } from "../support/source-file.js";

interface PlacedMessage {
  readonly setting: { readonly rule: { readonly id: string } };
  readonly location: Location;
  readonly message: string;
}

/** Equal for two findings that a reader could not tell apart. */
export function findingKey({ setting, location, message }: PlacedMessage): string {
  return `${setting.rule.id} ${location.file.path} ${location.start} ${message}`;
}

/** Recognises a finding that was met before. Most have their place to themselves, and so need no key. */
export class Repeats<Item extends PlacedMessage> {
  private readonly firstAt = new Map<number, Item>();
  private byKey: Map<string, Item> | undefined = undefined;

  constructor(private readonly keyOf: (finding: Item) => string) {}

  /** The first finding with this one's key, which may be itself. */
  firstLike(finding: Item): Item {
    const neighbour = this.firstAt.get(finding.location.start);
    if (!neighbour) {
      this.firstAt.set(finding.location.start, finding);
      return finding;
    }
    const byKey = (this.byKey ??= new Map<string, Item>()).set(this.keyOf(neighbour), neighbour);
    const key = this.keyOf(finding);
    if (!byKey.has(key)) byKey.set(key, finding);
    return byKey.get(key) as Item;
  }
}

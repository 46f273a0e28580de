import { groupBy } from "../support/lists.js";

export type Pair<Item> = readonly [Item, Item] | readonly [Item, undefined] | readonly [undefined, Item];

/**
 * Pairs items that agree in the first key, then those of the rest that agree in the next, and so on. An undefined key
 * agrees with nothing. The pairs come in the order of `after`, followed by what is gone.
 */
export function pairUp<Item extends object>(
  before: readonly Item[],
  after: readonly Item[],
  keys: readonly ((item: Item) => unknown)[],
): Pair<Item>[] {
  const partners = new Map<number, Item>();
  let left = before.map((item) => ({ item, isTaken: false }));
  for (const keyOf of keys) {
    const waiting = groupBy(left.toReversed(), ({ item }) => keyOf(item));
    waiting.delete(undefined);
    after.forEach((item, index) => {
      const partner = partners.has(index) ? undefined : waiting.get(keyOf(item))?.pop();
      if (!partner) return;
      partner.isTaken = true;
      partners.set(index, partner.item);
    });
    left = left.filter(({ isTaken }) => !isTaken);
  }
  return [
    ...after.map((item, index) => [partners.get(index), item] as Pair<Item>),
    ...left.map(({ item }) => [item, undefined] as const),
  ];
}

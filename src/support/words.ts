/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], conjunction: "or" | "and" = "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Like `listOf`, with each item marked as code. */
export function codeList(items: Iterable<string>, conjunction: "or" | "and" = "or"): string {
  return listOf(
    Array.from(items, (item) => `\`${item}\``),
    conjunction,
  );
}

/** "1 file", "2 files". */
export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

const LONGEST_QUOTE = 80;

/** A user's value in quotes, on one line and of a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** An order that is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

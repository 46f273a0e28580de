// Finds its way through an expression that may be half typed.

/** Something that is open at a place: a bracket, a quoted string, a heredoc, a `${` or a comment. */
export interface Opening {
  readonly kind: "bracket" | "string" | "heredoc" | "interpolation" | "comment";
  /** Where its content starts. */
  readonly start: number;
}

export interface Scan {
  readonly end: number;
  /** What is open at `end`, outermost first. */
  readonly open: readonly Opening[];
}

const IN_CODE = /[\n"()[\]{}#]|\/[/*]|<<-?([\w-]+)\r?\n/g;
const IN_TEXT = /\\.|[\n"]|\$\$\{|%%\{|[$%]\{/g;

export function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end === -1 ? text.length : end;
}

/** The end of the comment that starts here. */
export function commentEnd(text: string, start: number): number {
  if (!text.startsWith("/*", start)) return lineEnd(text, start);
  const close = text.indexOf("*/", start + 2);
  return close === -1 ? text.length : close + 2;
}

function heredocEnd(text: string, from: number, marker: string): number {
  for (let start = from; start < text.length; start = lineEnd(text, start) + 1)
    if (text.slice(start, lineEnd(text, start)).trim() === marker) return lineEnd(text, start);
  return text.length;
}

/**
 * Reads from the start of a value to its end, or to `stop` if that comes first. `givesUp` is asked at each line end
 * inside brackets whether they were never closed.
 */
export function scanValue(text: string, from: number, stop: number, givesUp?: (lineEnd: number) => boolean): Scan {
  const open: Opening[] = [];
  for (let at = from; ;) {
    const top = open.at(-1)?.kind;
    const isText = top === "string" || top === "heredoc";
    const pattern = isText ? IN_TEXT : IN_CODE;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match || pattern.lastIndex > stop) return { end: stop, open };
    const { 0: token, 1: marker, index } = match;
    at = pattern.lastIndex;
    if (token === "\n") {
      // A string that is left open has swallowed what closes the brackets on its line.
      if (top === "string") {
        const lineStart = text.lastIndexOf("\n", index - 1) + 1;
        open.length = open.findIndex(({ kind, start }) => kind === "string" || start > lineStart);
      }
      if (open.length === 0 || givesUp?.(index)) return { end: index, open };
    } else if (isText) {
      if (token === '"' && top === "string") open.pop();
      else if (token === "${" || token === "%{") open.push({ kind: "interpolation", start: at });
    } else if (marker !== undefined) {
      const end = heredocEnd(text, at, marker);
      if (end < stop) at = end;
      else {
        open.push({ kind: "heredoc", start: at });
        // A `${` that an earlier line left open must not hide the text from here on.
        at = Math.max(at, text.lastIndexOf("\n", stop - 1) + 1);
      }
    } else if (token === '"') open.push({ kind: "string", start: at });
    else if ("([{".includes(token)) open.push({ kind: "bracket", start: at });
    else if (")]}".includes(token)) {
      // A brace that closes none of the value's own is that of its block.
      if (token === "}" && text[(open.at(-1)?.start ?? 0) - 1] !== "{") return { end: index, open };
      open.pop();
    } else {
      const end = commentEnd(text, index);
      if (end >= stop) return { end: stop, open: [...open, { kind: "comment", start: at }] };
      at = end;
    }
  }
}

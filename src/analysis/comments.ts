/** Looking no further back keeps a search of one huge line linear. */
const REACH = 200;

/** Whether a place in a script or a configuration file is on a line that is a comment. */
export function isInComment(text: string, offset: number): boolean {
  const from = Math.max(0, offset - REACH);
  const before = text.slice(from, offset);
  const lineStart = before.lastIndexOf("\n") + 1;
  return (lineStart > 0 || from === 0) && /^[ \t]*(?:#(?!!)|\/\/|;)/.test(before.slice(lineStart));
}

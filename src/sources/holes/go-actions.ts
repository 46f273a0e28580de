import { type Action, actionEnd, keywordOf, type Role } from "./action.js";

const ROLES: ReadonlyMap<string, Role> = new Map([
  ["if", "open"],
  ["range", "open"],
  ["with", "open"],
  ["block", "open"],
  ["define", "define"],
  ["else", "else"],
  ["end", "close"],
  ["break", "silent"],
  ["continue", "silent"],
]);

const COMMENT_START = /-?\s*\/\*/y;
const ASSIGNMENT = /^-?\s*\$\w+\s*:?=/;

/** The `[[ ]]` actions of Levant and nomad-pack, or undefined if one is never closed. */
export function goActions(text: string): Action[] | undefined {
  const actions: Action[] = [];
  for (let start = text.indexOf("[["); start !== -1;) {
    COMMENT_START.lastIndex = start + 2;
    const isComment = COMMENT_START.test(text);
    const from = isComment ? text.indexOf("*/", COMMENT_START.lastIndex) : start + 2;
    const end = from === -1 ? -1 : actionEnd(text, from, "]]", "\"`'");
    if (end === -1) return undefined;
    const inside = text.slice(start + 2, end - 2);
    const role = isComment || ASSIGNMENT.test(inside) ? "silent" : (ROLES.get(keywordOf(inside)) ?? "value");
    actions.push({ start, end, role });
    start = text.indexOf("[[", end);
  }
  return actions;
}

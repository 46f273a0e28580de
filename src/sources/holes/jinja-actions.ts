import { type Action, actionEnd, keywordOf, type Role } from "./action.js";

const ROLES: ReadonlyMap<string, Role> = new Map([
  ["if", "open"],
  ["for", "open"],
  ["with", "open"],
  ["block", "open"],
  ["filter", "open"],
  ["macro", "define"],
  ["call", "open"],
  ["elif", "else"],
  ["else", "else"],
  ["include", "value"],
  ["extends", "value"],
]);

type Delimiters = readonly [opening: string, closing: string];

/** The values, statements and comments of a Jinja template, or undefined if one is never closed. */
export function jinjaActions(text: string): Action[] | undefined {
  const value = headerDelimiters(text, "variable") ?? guessValueDelimiters(text);
  const statement = headerDelimiters(text, "block") ?? ["{%", "%}"];
  const comment = headerDelimiters(text, "comment") ?? ["{#", "#}"];
  const actions: Action[] = [];
  let isRaw = false;
  for (let start = 0; start < text.length; start++) {
    const kind = [statement, comment, value].find(([opening]) => text.startsWith(opening, start));
    if (!kind) continue;
    const from = start + kind[0].length;
    const keyword: string = kind === statement ? keywordOf(text.slice(from, from + 40)) : "";
    if (isRaw && keyword !== "endraw") continue;
    const end = kind === comment ? commentEnd(text, from, kind[1]) : actionEnd(text, from, kind[1], "\"'");
    if (end === -1) return undefined;
    const role = kind === value ? "value" : statementRole(keyword, text.slice(from, end));
    actions.push({ start, end, role });
    isRaw = keyword === "raw";
    start = end - 1;
  }
  return actions;
}

function statementRole(keyword: string, inside: string): Role {
  if (keyword === "set") return inside.includes("=") ? "silent" : "define";
  if (keyword.startsWith("end") && keyword !== "endraw") return "close";
  return ROLES.get(keyword) ?? "silent";
}

function commentEnd(text: string, from: number, closing: string): number {
  const close = text.indexOf(closing, from);
  return close === -1 ? -1 : close + closing.length;
}

/** Ansible lets a template choose its delimiters in a first line that starts with `#jinja2:`. */
function headerDelimiters(text: string, kind: string): Delimiters | undefined {
  const header = /^#jinja2:.*/.exec(text)?.[0] ?? "";
  const setting = (side: string): string | undefined =>
    new RegExp(`${kind}_${side}_string\\s*:\\s*["']([^"']+)`).exec(header)?.[1];
  const [opening, closing] = [setting("start"), setting("end")];
  return opening && closing ? [opening, closing] : undefined;
}

/** Jobs are full of Nomad's own `{{ }}`, so projects often configure Jinja with other delimiters. The text shows which. */
function guessValueDelimiters(text: string): Delimiters {
  const cooked = text
    .split(/\{%[-+]?\s*raw\b/)
    .map((piece, index) => (index === 0 ? piece : piece.slice(Math.max(0, piece.indexOf("endraw")))))
    .join("");
  const hasJinjaBraces = /\{\{-?\s*(?!end\b|else\b)[A-Za-z_][\w.]*\s*(?:[|[(]|-?\}\})/.test(cooked);
  if (hasJinjaBraces) return ["{{", "}}"];
  if (/\[\[ ?[A-Za-z_][\w.]* (?:\||\]\])/.test(cooked)) return ["[[", "]]"];
  const hasDollarValues = /\$\{(?!\s*(?:NOMAD_|(?:var|local|attr|meta|node)\.))/.test(cooked);
  return hasDollarValues ? ["${", "}"] : ["{{", "}}"];
}

import { type Action, actionEnd, keywordOf, type Role } from "./action.js";

const ROLES: ReadonlyMap<string, Role> = new Map([
  ["if", "open"],
  ["for", "open"],
  ["else", "else"],
  ["endif", "close"],
  ["endfor", "close"],
]);

/** The `${ }` and `%{ }` of a file for Terraform's `templatefile`, or undefined if one is never closed. */
export function terraformActions(text: string): Action[] | undefined {
  const actions: Action[] = [];
  const opening = /[$%]\{/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const sign = text[match.index];
    let start = match.index;
    while (text[start - 1] === sign) start--;
    if (start < match.index) {
      // Terraform takes one sign off `$${` and `%%{`, and leaves the rest for Nomad.
      actions.push({ start, end: start + 1, role: "silent" });
      continue;
    }
    const end = actionEnd(text, start + 2, "}", '"');
    if (end === -1) return undefined;
    const role = sign === "%" ? ROLES.get(keywordOf(text.slice(start + 2, end))) : undefined;
    actions.push({ start, end, role: role ?? "value" });
    opening.lastIndex = end;
  }
  return actions;
}

/** Whether the pattern holds a wildcard of `matchesName`. */
export function hasWildcard(pattern: string): boolean {
  return pattern.includes("*") || pattern.includes("?");
}

/**
 * Matches a whole name: `*` stands for any run of characters, slashes included, and `?` for one.
 * Only the latest `*` is ever retried, so for a given pattern the time is linear in the name.
 */
export function matchesName(pattern: string, name: string): boolean {
  let inPattern = 0;
  let inName = 0;
  let afterStar = -1;
  let retryFrom = 0;
  while (inName < name.length) {
    const wanted = pattern[inPattern];
    if (wanted === "*") {
      afterStar = ++inPattern;
      retryFrom = inName;
    } else if (wanted === "?" || wanted === name[inName]) {
      inName += wanted === "?" && (name.codePointAt(inName) as number) > 0xffff ? 2 : 1;
      inPattern += 1;
    } else if (afterStar === -1) {
      return false;
    } else {
      inPattern = afterStar;
      inName = ++retryFrom;
    }
  }
  while (pattern[inPattern] === "*") inPattern += 1;
  return inPattern === pattern.length;
}

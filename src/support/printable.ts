const HAZARDS = new RegExp(
  [
    // Control characters, which hold every terminal escape code, and the line separators.
    String.raw`[\0-\x1f\x7f-\x9f\u2028\u2029]`,
    // Characters that are invisible or reorder text.
    String.raw`[\xad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufeff\u{e0000}-\u{e007f}]`,
    // What XML cannot hold: lone surrogates and non-characters.
    String.raw`[\ud800-\udfff\ufffe\uffff]`,
    // CI runners obey `##[`, `##vso[` and `##teamcity[` anywhere in a line, and `::` at its start.
    String.raw`\[(?<=##[a-z]{0,8}\[)`,
    String.raw`:(?<=^\s*::)`,
  ].join("|"),
  "gu",
);

// A much cheaper test, which clears nearly all text.
const MAY_HOLD_HAZARDS = /[^ -~]|##|::/;

const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeCodeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/**
 * The text as one line that a terminal or a CI log shows but does not obey. Hazards, line breaks among them, become
 * JSON escapes such as `\n` and `\u001b`.
 */
export function printable(text: string): string {
  if (!MAY_HOLD_HAZARDS.test(text)) return text;
  return text.replace(HAZARDS, (hazard) => hazard.split("").map(escapeCodeUnit).join(""));
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t" };

/** A quoted HCL string whose value is exactly this text. */
export function hclString(text: string): string {
  const escaped = escapeTemplate(text).replace(
    /["\\\p{Cc}\u2028\u2029]/gu,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `"${escaped}"`;
}

/** For a driver's `config`, whose strings the client evaluates as templates a second time. */
export function configString(text: string): string {
  return hclString(escapeTemplate(text));
}

function escapeTemplate(text: string): string {
  return text.replace(/([$%])\{/g, "$1$1{");
}

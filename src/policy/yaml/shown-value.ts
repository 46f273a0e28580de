import { GAP, isUnknown, textWithGaps } from "../../hcl/values/unknown.js";
import { quote } from "../../support/words.js";
import { formatDuration } from "../../syntax/duration.js";
import { KeyNode, type Node } from "../node.js";

/** Fields whose text is the user's own, where a secret needs no telling name, as the model and as HCL spell them. */
const FREE_TEXT =
  /^(?:env|EmbeddedTmpl|data|args|entrypoint|(?:Getter)?(?:headers?|options)|body|payload|variables?|locals)$/i;
const SECRET_NAME = /passw|passphrase|secret(?!s)|token|credential|private|(?:^|[_.-])(?:auth|pass|pwd?|key)$|apikey/i;
/** A line break, credentials or a query in a URL, or a long run of characters that is no digest. */
const SECRET_TEXT = /\n|:\/\/[^/@\s]{1,200}@|\?\w{1,40}=|(?<![\w+=-]|sha256:)[\w+=-]{40}/;
const MOST_ITEMS = 10;

export type Conceal = (text: string) => string;

function maybeSecret(node: Node, text: string, conceal: Conceal): boolean {
  if (node instanceof KeyNode) return false;
  const keys = node.path.filter((key) => typeof key === "string");
  const line = `${keys.at(-1)} = "${text}"`;
  return (
    keys.some((key) => FREE_TEXT.test(key) || SECRET_NAME.test(key)) || SECRET_TEXT.test(text) || conceal(line) !== line
  );
}

/** A value as a message may show it. Undefined for a block, a map, and anything that may be a secret. */
export function shownValue(node: Node, conceal: Conceal, quoted: boolean): string | undefined {
  const { value, shape } = node;
  if (Array.isArray(value)) {
    const items = node.children().map((item) => shownValue(item, conceal, true));
    if (items.includes(undefined)) return undefined;
    return `[${items.slice(0, MOST_ITEMS).join(", ")}${items.length > MOST_ITEMS ? ", …" : ""}]`;
  }
  if (value === undefined || (typeof value === "object" && value !== null && !isUnknown(value))) return undefined;
  if (shape.kind === "duration" && typeof value === "number") return formatDuration(value);
  if (shape.kind === "number" && typeof value === "number") return String(value);
  const text = isUnknown(value) ? textWithGaps(value).replaceAll(GAP, "…") : String(value);
  if (typeof value !== "boolean" && maybeSecret(node, text, conceal)) return undefined;
  return quoted && (typeof value === "string" || isUnknown(value)) ? quote(text) : text;
}

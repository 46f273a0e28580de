import { passagesOf, without } from "../../hcl/parser/outline.js";

/** Outside a string, such a name means nothing to Nomad. */
const MARKER = /=[ \t[]{0,80}__[A-Z][A-Z\d_]{0,80}__(?![\w.-])/;

/** Whether a value is a marker such as `__REGION__`, which a script replaces before Nomad sees the file. */
export function hasMarker(text: string): boolean {
  return text.includes("__") && MARKER.test(text) && MARKER.test(without(text, passagesOf(text)));
}

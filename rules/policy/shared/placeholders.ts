import { withPlaceholdersUnknown } from "../../../src/analysis/driver-config.js";
import { decidedAtRunTime } from "../../../src/analysis/environment/interpolate.js";
import { GAP, joinText, textWithGaps, type Unknown, type Maybe } from "../../../src/hcl/values/unknown.js";

/** Text that the client interpolates, as far as it is known before then. */
export function beforeInterpolation(value: Maybe<string>): Maybe<string> {
  const text = withPlaceholdersUnknown(value);
  // What is left is a directive or a nested placeholder, which can turn into anything.
  return /[$%]\{/.test(textWithGaps(text)) ? decidedAtRunTime("a value that the client fills in") : text;
}

/** The text with `gap` wherever `marker` stands. */
export function withGaps(text: string, gap: Unknown, marker: string = GAP): Maybe<string> {
  return joinText(text.split(marker).flatMap((piece, index) => (index === 0 ? piece : [gap, piece])));
}

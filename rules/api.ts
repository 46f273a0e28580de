// What nearly every built-in rule needs, in one import.
export { removeAttribute, renameAttribute, replaceText, setAttribute } from "../src/engine/fix.js";
export { defineRule, type Details, type PlacedTask, type RelatedBlock, type RuleContext } from "../src/engine/rule.js";
export {
  GAP,
  isUnknown,
  known,
  knownItems,
  textWithGaps,
  type Maybe,
  type Unknown,
} from "../src/hcl/values/unknown.js";
export type * from "../src/jobspec/model/index.js";
export { didYouMean } from "../src/support/suggest.js";
export { codeList, listOf, plural, quote } from "../src/support/words.js";
export { formatDuration, HOUR, MINUTE, parseDuration, SECOND } from "../src/syntax/duration.js";

export { forEachRepeat, inRange, notNegative, oneOf, positive, required, type Choice } from "./fields.js";
export { asWritten, blame, nameOf, setting, valueOf, type KeyOf } from "./wording.js";

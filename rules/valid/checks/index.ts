export { timesDuration } from "./durations.js";
export { forEachRepeat, inRange, notNegative, oneOf, positive, required, type Choice } from "./fields.js";
export { allowedFor, hasInvalidType, JOB_TYPES } from "./job-type.js";
export { uniqueNames } from "./names.js";
export { staysInAllocation } from "./paths.js";
export { asWritten, blame, nameOf, setting, valueOf, type KeyOf } from "./wording.js";

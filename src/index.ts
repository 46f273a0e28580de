export { defineRule } from "./engine/rule.js";
export { isUnknown } from "./hcl/values/unknown.js";

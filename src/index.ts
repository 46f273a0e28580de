// The library. Whatever is exported here is public; see docs/library.md and docs/plugins.md.
export type { Finding, Report } from "./findings/finding.js";
export { defineRule, type Rule, type RuleContext } from "./engine/rule.js";
export { isUnknown, type Maybe, type Unknown } from "./hcl/values/unknown.js";
export type { Group, Job, Task } from "./jobspec/model/index.js";
export { lintPaths, lintText, testRule, type Options } from "./run/library.js";

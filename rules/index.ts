// Written by `npm run generate`.
import type { Rule } from "../src/engine/rule.js";
import dockerImagePullTimeout from "./docker/image-pull-timeout.js";
import hclDurationWithoutUnit from "./hcl/duration-without-unit.js";
import hclFunctionOnRuntimeValue from "./hcl/function-on-runtime-value.js";
import hclIgnoredSetting from "./hcl/ignored-setting.js";
import hclMissingFile from "./hcl/missing-file.js";
import hclUnusedVariable from "./hcl/unused-variable.js";
import lintLimit from "./lint/limit.js";
import lintUnverified from "./lint/unverified.js";
import logsDiskBudget from "./logs/disk-budget.js";
import namespaceAllowlist from "./namespace/allowlist.js";
import periodicNoopChangeMode from "./periodic/noop-change-mode.js";
import periodicProhibitOverlap from "./periodic/prohibit-overlap.js";
import validEncoding from "./valid/encoding.js";
import validExpression from "./valid/expression.js";
import validSchema from "./valid/schema.js";
import validSyntax from "./valid/syntax.js";
import validVariable from "./valid/variable.js";

export const BUILT_IN_RULES: readonly Rule[] = [
  dockerImagePullTimeout,
  hclDurationWithoutUnit,
  hclFunctionOnRuntimeValue,
  hclIgnoredSetting,
  hclMissingFile,
  hclUnusedVariable,
  lintLimit,
  lintUnverified,
  logsDiskBudget,
  namespaceAllowlist,
  periodicNoopChangeMode,
  periodicProhibitOverlap,
  validEncoding,
  validExpression,
  validSchema,
  validSyntax,
  validVariable,
];

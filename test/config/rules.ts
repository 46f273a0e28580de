import type { RuleInfo } from "../../src/engine/rule-info.js";

const names = { description: "Names.", type: "array", items: { type: "string" } };
const duration = { description: "A duration.", type: "string", format: "duration" };

export const RULES: RuleInfo[] = [
  { id: "valid/job", category: "invalid", level: "error", summary: "Valid." },
  { id: "docker/tag", category: "practice", level: "note", strictLevel: "warning", summary: "Tagged." },
  {
    id: "docker/pull",
    category: "practice",
    level: "warning",
    summary: "Patient.",
    options: { min: { ...duration, default: "5m" }, max: duration },
  },
  { id: "update/revert", category: "practice", level: "off", strictLevel: "warning", summary: "Reverts." },
  {
    id: "policy/names",
    category: "policy",
    level: "error",
    needsOptions: true,
    summary: "Named.",
    options: { allowed: names, denied: names, pattern: { description: "A pattern.", type: "string", format: "regex" } },
  },
];

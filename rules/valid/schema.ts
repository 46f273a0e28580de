import { defineRule } from "../api.js";

export default defineRule({
  id: "valid/schema",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Every block and attribute is one that this Nomad version has, with the right type and labels.",
  explanation:
    "Nomad refuses an unknown name, a value of the wrong type, a block written as an attribute or the reverse, a missing or " +
    "surplus label, and a second copy of a block that it allows once. A field that is too new for `--nomad-version` says " +
    "which version brings it.",
  examples: {
    bad: { task: "resources {\n  memmory = 512\n}" },
    good: { task: "resources {\n  memory = 512\n}" },
  },
  problems: "schema",
});

import { defineRule } from "../api.js";

export default defineRule({
  id: "valid/syntax",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "The file is valid HCL or JSON.",
  explanation:
    "Nomad cannot parse the file, so nothing else in it is checked. The message is that of HashiCorp's own parser.\n\n" +
    "Two causes are common. HCL1 allowed quoted keys in blocks and several attributes on a line, and Nomad 1.9 removed it. " +
    "And HCL reads `${` and `%{` in every string and heredoc, so a shell's `${PORT:-80}` must be written `$${PORT:-80}`.",
  examples: {
    bad: { task: 'meta {\n  "acme.team" = "payments"\n}' },
    good: { task: 'meta = {\n  "acme.team" = "payments"\n}' },
  },
  problems: "syntax",
});

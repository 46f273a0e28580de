import { defineRule } from "../api.js";

export default defineRule({
  id: "valid/encoding",
  category: "invalid",
  evidence: "source",
  level: "error",
  summary: "The file is UTF-8.",
  explanation:
    "Nomad refuses UTF-16, which Windows PowerShell writes with `>`, and refuses or garbles the accented letters of a legacy " +
    "code page. It also refuses JSON that starts with a byte-order mark. Such a file is still linted, as UTF-16 or " +
    "Windows-1252. Save it as UTF-8.",
  problems: "encoding",
});

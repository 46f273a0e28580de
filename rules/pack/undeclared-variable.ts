import { defineRule } from "../api.js";

export default defineRule({
  id: "pack/undeclared-variable",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A pack's templates read only the variables that it declares.",
  explanation:
    'For a name that `variables.hcl` lacks, `var "name" .` and `.my.name` give nothing, and nomad-pack does not say so. ' +
    "The place in the job stays empty, a section under `if` is never written, and nobody can set the variable. The usual " +
    "cause is a misspelt or renamed variable.",
  problems: "undeclared",
});

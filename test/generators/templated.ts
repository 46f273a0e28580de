import fc from "fast-check";
import type { TemplatingTool } from "../../src/sources/holes/tool.js";
import { damaged, hclFile } from "./hcl.js";

const GO = [
  "[[ .x ]]",
  '[[ var "x" . ]]',
  "[[ if .x ]]",
  "[[ else ]]",
  "[[- end -]]",
  "[[/* c */]]",
  '[[ define "d" ]]',
];

const ACTIONS: Record<TemplatingTool, string[]> = {
  levant: GO,
  pack: GO,
  terraform: ["${x}", '${f("}")}', "$${x}", "%{ if x }", "%{ else }", "%{~ endif ~}"],
  jinja: ["{{ x }}", "{% if x %}", "{% else %}", "{%- endif %}", "{# c #}", "{% raw %}", "{% endraw %}"],
};

/** HCL with a tool's actions dropped in at any place, sensible or not. */
export const templatedFile = fc.constantFrom(...(Object.keys(ACTIONS) as TemplatingTool[])).chain((tool) => {
  const action = fc.constantFrom(...ACTIONS[tool]);
  return fc.record({ tool: fc.constant(tool), text: damaged(damaged(hclFile, action), action) });
});

import { computedValues } from "../../src/analysis/expressions.js";
import type { Binary, Call, Expression } from "../../src/hcl/ast.js";
import type { Bindings } from "../../src/hcl/evaluator/bindings.js";
import { inputsBehind } from "../../src/jobspec/source/inputs-behind.js";
import type { Scope } from "../../src/jobspec/variables/scope.js";
import { defineRule } from "../api.js";

const words = (text: string): string[] => text.split(" ");

/** These spoil or miss a placeholder anywhere in their argument. */
const REWRITERS = words("upper lower title strrev reverse base64encode urlencode file filebase64 fileexists");

/** These look at their first argument, and the next ones at their second. All others only embed their text. */
const INSPECT_FIRST = REWRITERS.concat(
  words("basename dirname abspath replace regex_replace substr strlen trim trimprefix trimsuffix"),
  words("md5 sha1 sha256 sha512 coalesce try can"),
);
const INSPECT_SECOND = words("split lookup contains uuidv5");

const ONLY_PLACEHOLDER = /^\$\{[^}]*\}$/;

export default defineRule({
  id: "hcl/function-on-runtime-value",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Functions and comparisons are not applied to values that exist only at run time.",
  explanation:
    "HCL is evaluated when the job is submitted. A run-time name such as `NOMAD_META_file` or `attr.cpu.arch` is then only " +
    'the text `${…}`, so `basename` changes nothing, `upper` spoils the name, and `attr.cpu.arch == "arm64"` is always ' +
    "false.\n\nDo the work in a `template` or in the task's shell, or use one group for each case, with a `constraint`. " +
    "Functions that only embed their text, such as `format`, `join` and `jsonencode`, are fine.",
  examples: {
    bad: { task: 'env {\n  ARCH = attr.cpu.arch == "amd64" ? "x86_64" : "aarch64"\n}' },
    good: { task: "env {\n  ARCH = attr.cpu.arch\n}" },
  },
  check({ document: { file, source }, reportAt }) {
    for (const { bindings, nodes } of computedValues(source)) {
      const loopNames: (string | undefined)[] = [];
      for (const node of nodes) {
        if (node.kind === "for" || node.kind === "template-for") loopNames.push(node.keyName, node.valueName);
        if (node.kind !== "call" && node.kind !== "binary") continue;
        const name = inspectedName(node, source.scope, bindings);
        if (name === undefined || loopNames.includes(name.split(".")[0])) continue;
        const operation = node.kind === "call" ? `\`${node.name}\`` : "This comparison";
        reportAt(file.at(node), `${operation} ${name}`, {
          message: `${operation} is evaluated when the job is submitted, so it sees only the text \`\${${name}}\`, not the value.`,
          help: "Do this in a `template` or in the task's shell.",
        });
      }
    }
  },
});

/** The run-time name whose placeholder the operation looks at, if there is one. */
function inspectedName(node: Call | Binary, scope: Scope, bindings: Bindings): string | undefined {
  const placeholderIn = (operand: Expression | undefined, anywhere: boolean): string | undefined => {
    if (!operand || operand.kind === "text") return undefined;
    const { runtimeNames } = inputsBehind(scope, operand, bindings);
    const text = runtimeNames.size > 0 && scope.evaluator.peek(operand, bindings);
    if (typeof text !== "string" || (!anywhere && !ONLY_PLACEHOLDER.test(text))) return undefined;
    return [...runtimeNames].find((name) => text.includes(`\${${name}}`));
  };
  if (node.kind === "binary") {
    return node.operator === "==" || node.operator === "!="
      ? (placeholderIn(node.left, false) ?? placeholderIn(node.right, false))
      : undefined;
  }
  const index = INSPECT_FIRST.includes(node.name) ? 0 : INSPECT_SECOND.includes(node.name) ? 1 : undefined;
  return index === undefined ? undefined : placeholderIn(node.args[index], REWRITERS.includes(node.name));
}

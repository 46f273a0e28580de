import { whyImpossible } from "../../src/analysis/templates/variable-paths.js";
import type { VariableSpec } from "../../src/jobspec/specs/model.js";
import { defineRule, isUnknown, known } from "../api.js";
import type { FieldContext } from "./checks/wording.js";
import { specCheck } from "./specs/check-spec.js";

const LARGEST_BYTES = 64 * 1024;
const SENTINEL_PATHS_SINCE = "1.11.2";
const ITEMS = '\n\nitems {\n  region = "eu"\n}';

export default defineRule({
  id: "valid/variable-spec",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A variable specification is one that `nomad var put` accepts.",
  explanation:
    "A variable needs at least one item, and its items may take 64 KiB together. Its path has up to 128 letters, digits, " +
    "`-`, `_`, `~` and `/`, and may be left for the command line to give. No finding shows an item.",
  examples: { bad: `path = "nomad/shop"${ITEMS}`, good: `path = "nomad/jobs/shop"${ITEMS}` },
  checkSpec: specCheck("variable", (context, variable) => {
    if (variable.Namespace === "*") {
      context.report(variable, "Namespace", {
        message: "A variable cannot be written to all namespaces at once.",
        help: "Name one.",
      });
    }
    checkPath(context, variable);
    checkItems(context, variable);
  }),
});

function checkPath({ report, version }: FieldContext, variable: VariableSpec): void {
  const path = known(variable.Path);
  if (!path) return;
  const fault = whyImpossible({ path, isPrefix: false });
  if (fault) report(variable, "Path", { message: `A variable's path ${fault}.` });
  else if (/^nomad\/sentinel(?:\/|$)/.test(path) && !version.atLeast(SENTINEL_PATHS_SINCE)) {
    report(variable, "Path", {
      message: `A path under \`nomad/sentinel\` needs Nomad ${SENTINEL_PATHS_SINCE} or later; ${version} refuses it.`,
    });
  }
}

function checkItems({ report }: FieldContext, variable: VariableSpec): void {
  if (isUnknown(variable.Items)) return;
  const items = Object.entries(variable.Items ?? {});
  const bytes = items.reduce((sum, [key, value]) => sum + Buffer.byteLength(key + (known(value) ?? "")), 0);
  if (items.length === 0) {
    report(variable, "Items", {
      message: "Nomad refuses a variable with no items.",
      help: "Set at least one key in `items`.",
    });
  } else if (bytes > LARGEST_BYTES) {
    report(variable, "Items", {
      message: `The items take ${bytes} bytes, but a variable may hold ${LARGEST_BYTES}.`,
      help: "Split them over several variables.",
    });
  }
}

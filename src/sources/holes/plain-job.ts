import { parseHcl } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { ACTIONS } from "./parse-templated.js";
import { declaresVariables } from "./quoted-holes.js";
import type { TemplatingTool } from "./tool.js";

const RUN_TIME_NAME = /^\$\{\s*(?:NOMAD_|(?:attr|meta|node)\.)/;
const OWN_VARIABLE = /(?<![\w.])(?:var|local)\./;

/** Whether a file that looks like a template is a plain job after all: the tool could not render it, and it is HCL. */
export function isPlainJob(text: string, tool: TemplatingTool): boolean {
  return !couldRender(text, tool) && isHcl(text);
}

function couldRender(text: string, tool: TemplatingTool): boolean {
  // Jinja's delimiters may be configured where the file does not show it.
  if (tool === "jinja") return true;
  const actions = ACTIONS[tool](text);
  if (!actions || tool !== "terraform") return actions !== undefined;
  const holes = actions.filter(({ role }) => role !== "silent").map(({ start, end }) => text.slice(start, end));
  const hasVariables = declaresVariables(text);
  const isNomads = (hole: string): boolean => RUN_TIME_NAME.test(hole) || (hasVariables && OWN_VARIABLE.test(hole));
  return holes.length === 0 || !holes.every(isNomads);
}

function isHcl(text: string): boolean {
  try {
    parseHcl(text);
    return true;
  } catch (error) {
    if (error instanceof HclSyntaxError) return false;
    throw error;
  }
}

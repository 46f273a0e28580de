import { clientPath, isAbsolute, isWithin } from "../../../src/analysis/paths.js";
import { matchesAny } from "../../../src/analysis/patterns.js";
import { deniedFunctions } from "../../../src/analysis/templates/availability.js";
import { templateCalls } from "../../../src/analysis/templates/reads.js";
import type { RuleContext, Template } from "../../api.js";
import { optIn, type ClientSettings } from "./settings.js";

const SANDBOX_HELP = optIn("disable_file_sandbox", "disableFileSandbox");

function leavesSandbox(path: string | undefined): boolean {
  // `../<task>/…` may lead back into the task's own directory.
  return path !== undefined && (isAbsolute(path) || isWithin("../..", path));
}

export function checkTemplate(template: Template, { options, version, report }: RuleContext<ClientSettings>): void {
  const isSandboxed = !options.disableFileSandbox;
  if (isSandboxed && leavesSandbox(clientPath(template.SourcePath))) {
    report(template, "SourcePath", {
      message: "Clients refuse a template `source` outside the task's directories.",
      help: `Use \`data = file(…)\`, or download it with an \`artifact\`. ${SANDBOX_HELP}`,
    });
  }
  const denied = options.functionDenylist ?? deniedFunctions(version);
  for (const call of templateCalls(template)) {
    const [path] = call.args;
    if (matchesAny(denied, call.name)) {
      report(template, "EmbeddedTmpl", {
        text: call,
        message: `Clients of ${version} fail a template that calls \`${call.name}\`.`,
        help: optIn("function_denylist", "functionDenylist"),
      });
    } else if (isSandboxed && call.name === "file" && path && isAbsolute(path.value.text)) {
      const message = "Clients fail a template that reads a file outside the task's directory.";
      report(template, "EmbeddedTmpl", { text: path, message, help: SANDBOX_HELP });
    }
  }
}

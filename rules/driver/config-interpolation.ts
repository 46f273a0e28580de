import { CLIENT_FUNCTIONS, type ConfigFault } from "../../src/analysis/environment/config-text.js";
import { bareWords } from "../../src/analysis/environment/free-names.js";
import { runtimeText } from "../../src/analysis/environment/references.js";
import { byMistake, unresolvedReferences, type Unresolved } from "../../src/analysis/environment/unresolved.js";
import { otherUses } from "../../src/analysis/uses.js";
import type { JobDocument } from "../../src/jobspec/document.js";
import { isRuntimeRoot } from "../../src/jobspec/variables/placeholder.js";
import { codeList, defineRule, didYouMean, known, type Details } from "../api.js";

const config = (variable: string): string =>
  `image   = "acme/app:1.4.2"\ncommand = "/bin/sh"\nargs    = ["-c", "for part in a b; do load ${variable}; done"]`;

/** Each reading takes one sign off, and API JSON is read only by the client. */
function escaped(marker: string, { syntax }: JobDocument): string {
  return `${marker.repeat(syntax === "api-json" ? 2 : 3)}{`;
}

function describeFault(fault: ConfigFault, document: JobDocument): Details {
  if ("unknownFunction" in fault) {
    return {
      message: `The client has no function \`${fault.unknownFunction}\`, so the task will not start.`,
      help: `At run time, \`config\` can call only ${codeList(CLIENT_FUNCTIONS, "and")}.`,
    };
  }
  return {
    message: `The client reads \`config\` as HCL again, and this \`${fault.marker}{\` is not valid there, so the task will not start.`,
    help: `Write \`${escaped(fault.marker, document)}\` to pass it on as text.`,
  };
}

function adviceFor({ reference: { name, value, environment }, reason }: Unresolved, document: JobDocument): string {
  if (reason) return reason;
  if (value === `\${${name}}` && bareWords(document.source).has(name)) return "If it is text, put it in quotes.";
  const defined = [...Object.keys(known(environment?.task?.Env) ?? {}), ...(environment?.templates.keys ?? [])];
  const forShell = /^\w+$/.test(name) ? `\`$${name}\` for a shell, or ` : "";
  const advice =
    didYouMean(name, defined) ??
    `Define it in \`env\`. To pass it on as text, write ${forShell}\`${escaped("$", document)}${name}}\`.`;
  // The engine says this of other names, but takes an upper-case one for a run-time variable.
  const mayBeHole = isRuntimeRoot(name) && document.syntax === "hcl" && document.status === "linted";
  return mayBeHole ? `${advice} If Terraform fills it in, pass \`--templated terraform\`.` : advice;
}

export default defineRule({
  id: "driver/config-interpolation",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "The client can evaluate every `${ }` and `%{ }` in a task's `config`.",
  explanation:
    "Every string in `config` is read as an HCL template twice: when the job is parsed, and again on the client, " +
    "where an unknown name or a malformed `${` or `%{` fails the task. The usual escapes `$${` and `%%{` are used up " +
    "by the first reading. To hand such text to the program, write `$$${` or `%%%{`; a shell also takes `$name`.\n\n" +
    "A name counts as known if `env`, an env template, a `secret` block or the client supplies it. Names are not " +
    "checked in a task with devices or with an env template that cannot be read in full. Outside containers, tasks " +
    "inherit the client's variables, so only names that no host would have are reported there. Wrong `NOMAD_…` and " +
    "`node.…` names are left to `env/undefined-runtime-variable`.",
  examples: { bad: { config: config("${part}") }, good: { config: config("$part") } },
  check({ document, version, report }) {
    for (const { block, path, text, fault } of runtimeText(document).configFaults)
      report(block, path, { ...describeFault(fault, document), text });
    const unknown = unresolvedReferences(document, version).filter(({ cause }) => cause === "config-name");
    for (const [unresolved, ...others] of byMistake(unknown)) {
      const { block, path, text, name } = unresolved.reference;
      const message = `The client has no \`${name}\` to fill into \`config\`, so the task will not start.`;
      const uses = others.map(({ reference }) => reference);
      const related = otherUses(document.source, uses, "also used here");
      report(block, path, { message, help: adviceFor(unresolved, document), text, related });
    }
  },
});

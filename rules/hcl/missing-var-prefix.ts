import { forgottenPrefixes } from "../../src/analysis/environment/free-names.js";
import { defineRule } from "../api.js";

const TOP = 'variable "release" {\n  default = "1.4.2"\n}';

export default defineRule({
  id: "hcl/missing-var-prefix",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Variables and locals are read through `var.` and `local.`.",
  explanation:
    "Nomad's parser does not refuse a name that it does not know: it keeps the text `${name}` for the client to fill " +
    "in. So `${release}` in place of `${var.release}` passes validation, then fails the task if it is in `config`, and " +
    "stays as literal text anywhere else. The same goes for `vars.` and `locals.`.\n\n" +
    "A name that a task defines in `env` or an env template, or that the surrounding shell script assigns, is not " +
    "reported.",
  examples: {
    bad: { top: TOP, config: 'image = "acme/app:${release}"' },
    good: { top: TOP, config: 'image = "acme/app:${var.release}"' },
  },
  check({ document, reportAt }) {
    const { file, problems } = document;
    for (const { reference, meant } of forgottenPrefixes(document)) {
      const { start, end } = reference;
      // Where a number or a list is needed, reading has failed already.
      if (problems.some(({ location }) => location.file === file && location.start <= start && end <= location.end))
        continue;
      const written = file.text.slice(start, end);
      reportAt(file.at(reference), written, {
        message: `Nomad does not know \`${written}\`, and passes on the text \`\${${written}}\` in place of a value.`,
        help: `Write \`${meant}\`.`,
      });
    }
  },
});

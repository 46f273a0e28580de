import { isInComment } from "../../src/analysis/comments.js";
import type { TemplateValue } from "../../src/analysis/templates/model.js";
import { runnableTemplate, templateTrace } from "../../src/analysis/templates/parsed.js";
import { readsVersion2 } from "../../src/analysis/templates/reads.js";
import { printOfNoData } from "../../src/analysis/templates/references.js";
import { defineRule, textWithGaps, type Details } from "../api.js";

const MAP = { message: "This prints a map as Go does, `map[name:value]`.", help: "Pick one entry, or add `| toJSON`." };

function judge({ text, type, data }: TemplateValue): Details | undefined {
  if (!type) return { message: "This has no value, so it prints `<no value>`." };
  if (data?.fields.length === 2 && data.fields[1] === "data" && readsVersion2(data.call)) return MAP;
  if (type.text) return undefined;
  if (type.kind === "map") return MAP;
  if (type.kind === "struct")
    return {
      message: `This prints all fields of ${type.noun} in braces, as Go does.`,
      help: "Pick one field, or add `| toJSON`.",
    };
  if (type.element?.isPointer && !type.element.text)
    return {
      message: `This prints ${type.noun} as addresses in memory, \`[0xc000123456]\`.`,
      help: "Go through it with `range`.",
    };
  if (type.kind === "slice")
    return {
      message: "This prints a list as Go does, `[a b]`, with no commas or quotes.",
      help: "Use `join`, `range` or `toJSON`.",
    };
  const complaint = /%!(?:.?\((?:MISSING|NOVERB|BAD[A-Z]+|EXTRA|[\w.]+=|<nil>))/.exec(text)?.[0];
  if (!complaint) return undefined;
  return {
    message: `The format of \`printf\` does not fit its arguments, so this prints \`${complaint}…)\`.`,
    help: "Give one argument for each verb. `%v` takes any type, and `%%` is a percent sign.",
  };
}

export default defineRule({
  id: "template/printed-value",
  category: "suspicious",
  level: "warning",
  evidence: "observed",
  summary: "A template prints values, and not Go's notation for maps, lists, structs or nothing.",
  explanation:
    "Go prints whatever it is given. A map comes out as `map[a:1]`, a list as `[a b]`, a list of services as addresses " +
    "in memory, nil as `<no value>`, and a wrong `printf` verb as `%!d(string=a)`. The task starts, with that text in " +
    "its file.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            settings = {{ . }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            settings = {{ . | toJSON }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        const trace = templateTrace(template);
        if (!trace) continue;
        const text = textWithGaps(template.EmbeddedTmpl ?? "");
        for (const print of trace.prints) {
          const details = judge(print.value);
          if (!details || isInComment(text, print.start) || !runnableTemplate(template)) continue;
          // That is for `template/unexpanded-variable`.
          if (!printOfNoData(print, trace, text)) report(template, "EmbeddedTmpl", { ...details, text: print });
        }
      }
    }
  },
});

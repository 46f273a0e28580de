import type { PlacedValue, TemplateCall } from "../../src/analysis/templates/model.js";
import { templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule } from "../api.js";

/** None of these has a parameter that takes a struct. */
const TAKES_STRINGS =
  /^(?:base64(?:URL)?(?:De|En)code|env|envOrDefault|mustEnv|hmacSHA256Hex|indent|join|len|[lg][te]|md5sum|parse(?:Bool|Float|Int|JSON|Uint|YAML)|regexMatch|regexReplaceAll|replaceAll|sha256Hex|sockaddr|split|splitToMap|timestamp|to(?:Lower|Title|Upper)|trim(?:Prefix|Space|Suffix)?|writeToFile)$/;
const SPRIG_TAKES_STRINGS =
  /^sprig_(?:atoi|b(?:32|64)(?:de|en)c|bcrypt|(?:camel|kebab|snake|swap)case|contains|fromJson|has(?:Pre|Suf)fix|htpasswd|lower|n?indent|nospace|regex\w+|repeat|replace|\w+sum|split(?:List|n)?|substr|title|trim(?:All|Prefix|Suffix)?|trunc|upper|urlParse)$/;
const METHODS = /^(?:Keys|Values|Tuples|Metadata|Parent|ItemsMap)$/;

function isItem({ value: { data } }: PlacedValue): boolean {
  if (data?.call.name !== "nomadVar") return false;
  const [first = "", second] = data.fields;
  return data.fields.length === 1
    ? !METHODS.test(first)
    : data.fields.length === 3 && first === "Parent" && second === "Items";
}

function refusesItems({ name, source, args }: TemplateCall): boolean {
  // Two items can be compared with each other.
  if (name === "eq" || name === "ne") return args.some(({ value }) => value.truth !== undefined);
  return source ? source !== "nomad-service" : TAKES_STRINGS.test(name) || SPRIG_TAKES_STRINGS.test(name);
}

export default defineRule({
  id: "variables/item-not-string",
  category: "broken",
  evidence: "source",
  level: "error",
  summary: "An item of a Nomad variable goes through `.Value` before a function takes it as a string.",
  explanation:
    "An item of what `nomadVar` returns prints like a string, but it is a struct. Functions that take a string, such " +
    "as `toUpper`, `split` and `base64Decode`, refuse it, and so does `eq` beside a string. The task then fails.\n\n" +
    "Add `.Value` to the item. Plain printing, `printf` and `toJSON` work without it.",
  examples: {
    bad: {
      task: `
        template {
          destination = "local/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            mode = {{ .mode | toUpper }}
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
            mode = {{ .mode.Value | toUpper }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        for (const call of templateCalls(template)) {
          const item = call.args.find(isItem);
          if (!item || !refusesItems(call)) continue;
          report(template, "EmbeddedTmpl", {
            message: `An item of a Nomad variable is not a string, so \`${call.name}\` refuses it and the task fails.`,
            help: "Add `.Value` to the item.",
            text: item,
          });
        }
      }
    }
  },
});

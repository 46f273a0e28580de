import { envOutput, type EnvLine } from "../../src/analysis/templates/env-output.js";
import { placedPieces } from "../../src/analysis/templates/lines.js";
import type { DataPath, Print } from "../../src/analysis/templates/model.js";
import { isPlainSetting, namesPlainSetting } from "../../src/analysis/templates/values.js";
import { parseEnvFile } from "../../src/syntax/env-file.js";
import { defineRule, GAP, replaceText, textWithGaps, type Details, type Template } from "../api.js";

const FREE_TEXT_READERS = /^(?:secret|pkiCert|nomadVar|key|keyOrDefault|ls|safeLs|tree|safeTree)$/;
const ENCODE = " | toJSON";
const QUOTED_GAP = `"${GAP}"`;
/** Each finding reads its line again. */
const MOST_PER_LINE = 16;

const isFreeText = (data: DataPath): boolean => FREE_TEXT_READERS.test(data.call.name) && !isPlainSetting(data);

/** The prints in a line's value that may hold any character, each with its offset in the line. */
function rawPrints(line: EnvLine): [Print, number][] {
  if (!line.entry || !line.text.includes(GAP)) return [];
  const { start, end } = line.entry.valueSpan;
  const prints: [Print, number][] = [];
  for (const { piece, offset } of placedPieces(line)) {
    if (piece.kind !== "print" || offset < start || offset >= end) continue;
    if (!piece.value.isEncoded && piece.value.from.some(isFreeText)) prints.push([piece, offset]);
  }
  // A longer value may hold a password beside the address.
  const isSetting = prints.length === 1 && end - start <= QUOTED_GAP.length && namesPlainSetting(line.entry.key);
  return isSetting ? [] : prints.slice(0, MOST_PER_LINE);
}

/** `toJSON` brings its own quotes, so written ones must go. A value may mix quoted and unquoted parts. */
function cure(template: Template, line: EnvLine, print: Print, offset: number): Pick<Details, "help" | "fix"> {
  const [open] = parseEnvFile(line.text.slice(0, offset).replaceAll(GAP, "x")).problems;
  if (open?.cause !== "open-quote") {
    const fix = replaceText(template, ["EmbeddedTmpl"], { start: print.end, end: print.end }, ENCODE);
    return { help: "Add `| toJSON`.", fix };
  }
  const help = "Remove the quotes around it, and add `| toJSON`.";
  const index = line.pieces.indexOf(print);
  const [before, after] = [line.pieces[index - 1], line.pieces[index + 1]];
  if (!before || !after || open.start !== offset - 1 || line.text[offset + 1] !== line.text[open.start])
    return { help };
  const text = textWithGaps(template.EmbeddedTmpl ?? "");
  const action = text.slice(before.end, print.end) + ENCODE + text.slice(print.end, after.start);
  // With another action between the quotes, a branch could keep one of them.
  const isAlone = action.split(textWithGaps(template.LeftDelim) || "{{").length === 2 && !action.includes(GAP);
  const range = { start: before.end - 1, end: after.start + 1 };
  return { help, fix: isAlone ? replaceText(template, ["EmbeddedTmpl"], range, action) : undefined };
}

export default defineRule({
  id: "template/env-unquoted",
  category: "suspicious",
  evidence: "source",
  level: "note",
  summary: "Secrets reach an env file through `toJSON`, so that no character in them is lost.",
  explanation:
    "In the output of a template with `env = true`, a `#` ends the value, paired quotes vanish, and a lone quote or a " +
    "line break fails the task. A password that works today can break at its next rotation. Quotes written by hand " +
    "only change which characters are dangerous; `toJSON` is safe for all.\n\n" +
    "The rule covers values from Vault, Nomad variables and Consul keys. It leaves alone encoded values, values " +
    "that are whole lines, and those whose name says that they are an address, a port or a number. Do not apply the " +
    "fix to a value that is stored with its own quotes.",
  fix: "unsafe",
  examples: {
    bad: {
      task: `
        template {
          destination = "secrets/app.env"
          env         = true

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            DB_PASSWORD={{ .password }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "secrets/app.env"
          env         = true

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop" }}
            DB_PASSWORD={{ .password | toJSON }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const template of task.Templates ?? []) {
        for (const line of envOutput(template).lines) {
          for (const [print, offset] of rawPrints(line)) {
            report(template, "EmbeddedTmpl", {
              message:
                "Some characters in this value, such as a quote or a line break, would change it or fail the task.",
              text: print,
              ...cure(template, line, print, offset),
            });
          }
        }
      }
    }
  },
});

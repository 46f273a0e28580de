import { posix } from "node:path";
import { destinationPath } from "../../src/analysis/paths.js";
import { credentialLikelihood } from "../../src/analysis/secrets/names.js";
import { envOutput, type EnvLine } from "../../src/analysis/templates/env-output.js";
import { placedPieces } from "../../src/analysis/templates/lines.js";
import { ANY_FIELD, type DataPath, type Print } from "../../src/analysis/templates/model.js";
import { readsSecret } from "../../src/analysis/templates/reads.js";
import { isSecret, nameOfData } from "../../src/analysis/templates/values.js";
import { mayBeMounted } from "../../src/analysis/visibility.js";
import { parseEnvFile } from "../../src/syntax/env-file.js";
import { defineRule, GAP, replaceText, textWithGaps, type Details, type PlacedTask, type Template } from "../api.js";

const STORES = /^(?:secret|pkiCert|nomadVar|key|keyOrDefault|ls|safeLs|tree|safeTree)$/;
/** Vault makes these of letters, digits and signs that an env file keeps. */
const GENERATED = /\/(?:(?:static-)?creds|sts)\/[^/]+$/;
/** These name or locate something, in characters that are safe. */
const LOCATOR = /\b(?:db|database|url|uri|image|tag|mode|level)$/;
const ENCODE = " | toJSON";
/** Each finding reads its line again. */
const MOST_PER_LINE = 16;

/** Whether it is a secret that can hold any character. `key` names the variable, if this is all that fills it. */
function isFreeSecret(data: DataPath, key: string | undefined): boolean {
  const { call, fields } = data;
  if (!STORES.test(call.name)) return false;
  if (call.name === "secret" && fields[1] !== "data" && GENERATED.test(call.args[0]?.value.text ?? "")) return false;
  // A certificate has line breaks, and a loop over a secret's items meets the password too.
  if (call.name === "pkiCert" || (readsSecret(call) && fields.includes(ANY_FIELD))) return true;
  const name = nameOfData(data);
  if (isSecret(data) && !LOCATOR.test(name)) return true;
  return [name.replaceAll(" ", "_"), key].some((each) => each && credentialLikelihood(each));
}

/** The prints in a line's value that may hold any character, each with its offset in the line. */
function rawPrints(line: EnvLine): [Print, number][] {
  if (!line.entry || !line.text.includes(GAP)) return [];
  const { start, end } = line.entry.valueSpan;
  const prints: [Print, number][] = [];
  for (const { piece, offset } of placedPieces(line)) {
    if (piece.kind === "print" && offset >= start && offset < end) prints.push([piece, offset]);
  }
  const key = prints.length === 1 ? line.entry.key : undefined;
  return prints
    .filter(([{ value }]) => !value.isEncoded && value.from.some((data) => isFreeSecret(data, key)))
    .slice(0, MOST_PER_LINE);
}

/** Whether a program may read the file too: it is mounted, or named in the task's `config`, `env` or other templates. */
function hasOtherReader(template: Template, { task, group }: PlacedTask): boolean {
  const file = destinationPath(template.DestPath);
  if (file === undefined || mayBeMounted(file, task, group)) return true;
  const { Config, Env, Templates = [] } = task;
  const texts = [JSON.stringify([Config, Env]), ...Templates.map((other) => textWithGaps(other.EmbeddedTmpl ?? ""))];
  return texts.some((text) => text.includes(`/${posix.basename(file)}`));
}

const SHARED_FILE = {
  help: "Another program reads this file too, and may keep quotes. Give Nomad a file of its own, with `| toJSON`.",
};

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
  evidence: "observed",
  level: "note",
  summary: "Secrets reach an env file through `toJSON`, so that no character in them is lost.",
  explanation:
    "In the output of a template with `env = true`, a `#` ends the value, paired quotes vanish, and a lone quote or a " +
    "line break fails the task. A password that works today can break at its next rotation. Quotes written by hand " +
    "only change which characters are dangerous; `toJSON` is safe for all.\n\n" +
    "The rule covers secrets: values from Vault, but for those named like a user, a host or a database, and Nomad " +
    "variables and Consul keys that are named like a credential. It leaves alone encoded values, values that are " +
    "whole lines, and credentials that Vault generates.\n\n" +
    "There is no fix if the file is also mounted or named in the task, since another reader may keep the quotes. Do " +
    "not apply it to a value that is stored with its own quotes.",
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
    for (const placed of tasks) {
      for (const template of placed.task.Templates ?? []) {
        let isShared: boolean | undefined;
        for (const line of envOutput(template).lines) {
          for (const [print, offset] of rawPrints(line)) {
            isShared ??= hasOtherReader(template, placed);
            report(template, "EmbeddedTmpl", {
              message:
                "Some characters in this value, such as a quote or a line break, would change it or fail the task.",
              text: print,
              ...(isShared ? SHARED_FILE : cure(template, line, print, offset)),
            });
          }
        }
      }
    }
  },
});

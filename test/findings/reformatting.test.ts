import fc from "fast-check";
import { expect, it } from "vitest";
import { generatedJob } from "../../bench/jobs.js";
import { inputOf } from "../../src/sources/input.js";
import { Linter } from "../../src/run/linter.js";
import { loadSetup } from "../../src/run/setup.js";
import { FUZZ } from "../generators/settings.js";
import { folderWith } from "../support/cli.js";

async function linter() {
  const linter = new Linter(await loadSetup({ cwd: folderWith(), preset: "strict" }));
  return async (text: string) => (await linter.lint(inputOf(Buffer.from(text), "job.nomad", undefined))).outcome;
}

const layout = fc.record({
  indent: fc.constantFrom("", "\t", "      "),
  equals: fc.constantFrom("=", "  =\t", " /* = */ = "),
  lineEnd: fc.constantFrom("\n", "\r\n", "\n\n", " # }\n", ' // "\r\n'),
  start: fc.constantFrom("", "\uFEFF", "/* job */\n"),
});

/** Lays out every line anew, except those of heredocs, whose spacing is data. */
function reformat(
  text: string,
  { indent, equals, lineEnd, start }: typeof layout extends fc.Arbitrary<infer Layout> ? Layout : never,
) {
  let inHeredoc = false;
  const lines = text.split("\n").map((line) => {
    const keep = inHeredoc || line.includes("<<");
    inHeredoc = line.includes("<<") || (inHeredoc && line.trim() !== "EOT");
    return keep ? `${line}\n` : indent + line.trim().replace(/^(\w+) += /, `$1${equals}`) + lineEnd;
  });
  return start + lines.join("");
}

it("finds the same things, with the same fingerprints, however a job is laid out", async () => {
  const lint = await linter();
  const essence = async (text: string) =>
    (await lint(text)).findings.map(({ rule, subject, fingerprint }) => `${rule} ${subject} ${fingerprint}`).sort();
  const property = fc.asyncProperty(fc.nat(100_000), layout, async (seed, chosen) => {
    const job = generatedJob(seed);
    expect(await essence(reformat(job, chosen))).toEqual(await essence(job));
  });
  await fc.assert(property, FUZZ);
});

const VALUES = [
  '"" 0 -1 1.5 true null [] {} [[]] [{a=null}] {"__proto__"=1} "constructor" var.unset "a${var.unset}b" [var.unset]',
  'bare "${NOMAD_X}" "$${" "{{" "../.." "😀" file("none")',
].flatMap((line) => line.split(" "));

const edit = fc.record({
  line: fc.nat(),
  kind: fc.constantFrom("value", "value", "value", "drop", "repeat"),
  value: fc.constantFrom(...VALUES),
});

it("runs every rule without a crash, and marks only text of the file, whatever a job's values are", async () => {
  const lint = await linter();
  const property = fc.asyncProperty(
    fc.nat(100_000),
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    async (seed, edits) => {
      const lines = generatedJob(seed).split("\n");
      const attributes = lines.flatMap((line, index) => (/^ +\w+ += [^<]/.test(line) ? index : []));
      for (const { line, kind, value } of edits) {
        const index = attributes[line % attributes.length]!;
        const text = lines[index]!;
        if (text.includes("\n")) continue;
        lines[index] =
          kind === "value"
            ? text.replace(/= .*/, () => `= ${value}`)
            : kind === "drop"
              ? ""
              : `${text}\nx${index}${text.trim()}`;
      }
      const text = `variable "unset" {}\n${lines.join("\n")}`;
      const { findings, failures } = await lint(text);
      expect(failures).toEqual([]);
      const written = text.split("\n");
      expect(findings.filter(({ line, column }) => column > (written[line - 1]?.length ?? -1))).toEqual([]);
    },
  );
  await fc.assert(property, FUZZ);
});

import { expect, it } from "vitest";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { Unknown } from "../../src/hcl/values/unknown.js";
import type { Jobspec } from "../../src/jobspec/jobspec.js";
import { inputOf } from "../../src/sources/input.js";
import { lintedThrough } from "../../src/sources/rendered/claims.js";
import { passing, renderedJob, unrenderedJob, type Rendering } from "../../src/sources/rendered/jobspecs.js";
import { RenderedText } from "../../src/sources/rendered/rendered-text.js";
import type { SourceFile } from "../../src/support/source-file.js";
import { linterWith } from "../support/lint.js";

const TEMPLATE = `job "\${name}" {
  \${extra}
  group "g" {
    count = \${count}
    update { max_parallel = -1 }
    task "t" {
      driver = "exec"
      config { command = "a" }
    }
  }
}
`;
const UNKNOWN = new Unknown("var.x", "variable");
type Values = Record<string, string | Unknown | ((output: RenderedText) => void)>;

function render(template: SourceFile, values: Values, rendering?: Partial<Rendering>) {
  const output = new RenderedText();
  for (const { 0: piece, 1: name, index } of template.text.matchAll(/\$\{(\w+)\}|[^$]+/g)) {
    const origin = template.at({ start: index, end: index + piece.length });
    const value = name && ({ name: "a", count: "1", extra: "", ...values } as Values)[name]!;
    if (value === undefined) output.copy(origin);
    else if (typeof value === "function") value(output);
    else output.print(value, origin);
  }
  return renderedJob(template, output, { renderer: "terraform", key: "use", ...rendering });
}

const input = inputOf(Buffer.from(TEMPLATE), "job.tftpl", undefined);
const { file } = input;

async function lint(jobspec?: Promise<Jobspec>) {
  const linter = await linterWith(BUILT_IN_RULES.filter(({ id }) => id.startsWith("valid/")));
  return (await linter.lint(jobspec ? { ...input, load: async () => [await jobspec] } : input)).outcome;
}

it("lints a job whole whose unknowns are only values", async () => {
  const outcome = await lint(render(file, { count: UNKNOWN, name: UNKNOWN }));
  expect(outcome.file).toEqual({ path: "job.tftpl", kind: "job", status: "linted", renderer: "terraform" });
  expect(outcome.findings).toMatchObject([{ rule: "valid/update", line: 5 }]);
});

it("calls a job partial where an unknown decides its text", async () => {
  const origin = file.at({ start: 0, end: 0 });
  const extra = (output: RenderedText) =>
    output.choice(UNKNOWN, origin, [() => output.print("priority = 1\n", origin)]);
  expect((await lint(render(file, { extra }))).file).toMatchObject({ status: "partial", reason: /var\.x/ });
  expect((await lint(render(file, { extra: UNKNOWN }))).file.status).toBe("partial");
});

it("keeps the fingerprint that a finding has while the template is not rendered", async () => {
  const template = inputOf(Buffer.from(TEMPLATE.replace("${extra}", "")), "job.tftpl", undefined);
  const linter = await linterWith(BUILT_IN_RULES.filter(({ id }) => id === "valid/update"));
  const before = (await linter.lint(template)).outcome.findings;
  const after = (await lint(render(template.file, {}))).findings;
  expect(before).toHaveLength(1);
  expect(after.map(({ fingerprint }) => fingerprint)).toEqual(before.map(({ fingerprint }) => fingerprint));
});

it("reports a syntax error that no value of an unknown could cure", async () => {
  const { findings } = await lint(render(file, { count: UNKNOWN, extra: "type = = 1" }));
  expect(findings).toMatchObject([{ rule: "valid/syntax", line: 2 }]);
});

it("gives the job only the variables that the renderer passes", async () => {
  const declaring = inputOf(Buffer.from(`variable "n" { type = number }\n${TEMPLATE}`), "job.tftpl", undefined).file;
  const location = declaring.at({ start: 0, end: 1 });
  const messages = async (name: string) => {
    const inputs = passing(new Map([[name, { text: "-1", location }]]));
    const { findings } = await lint(render(declaring, { count: "var.n" }, { inputs }));
    return findings.map(({ rule }) => rule);
  };
  expect(await messages("n")).toEqual(["valid/group", "valid/update"]);
  expect(await messages("m")).toEqual(["valid/variable", "valid/variable", "valid/update"]);
});

it("reads around the holes of what cannot be rendered, and says why", async () => {
  const problems = [{ kind: "render", location: file.at({ start: 5, end: 12 }), message: "No." }] as const;
  const outcome = await lint(unrenderedJob(file, "it has a mistake", { renderer: "terraform", problems }));
  expect(outcome.file).toMatchObject({ status: "partial", reason: "It is not rendered, because it has a mistake." });
  expect(outcome.findings).toMatchObject([{ rule: "valid/render", level: "error", line: 1 }]);
});

it("does not lint a file alone that is linted through another", async () => {
  const linter = await linterWith(BUILT_IN_RULES);
  const { outcome } = await linter.lint(lintedThrough(input, "terraform", ["other.tftpl"]));
  expect(outcome).toMatchObject({ findings: [], file: { reason: "It is linted through other.tftpl." } });
});

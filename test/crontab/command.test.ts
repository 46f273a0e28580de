import { execFileSync } from "node:child_process";
import { asWrittenView } from "../../src/hcl/hcl2json.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { importCrontab } from "../../src/crontab/import.js";
import type { Body, Expression } from "../../src/hcl/ast.js";
import { parseHcl, parseTemplate } from "../../src/hcl/parser/parse.js";
import { FUZZ } from "../generators/settings.js";

const PIECES = [
  "$",
  "$$",
  "{",
  "}",
  "${",
  "${HOME}",
  "%",
  "%{",
  "~",
  "'",
  '"',
  "`",
  "\\n",
  "\\\\",
  " ",
  "\t",
  "#",
  "a",
  "é",
  "😀",
  "\x1b",
  "$(x)",
  "{{",
];
const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(""));
const forCron = (text: string) => text.replaceAll("%", "\\%");
const jobText = (crontab: string) => importCrontab(crontab, { driver: "exec" }).jobs[0]?.text ?? "";

function literal(expression: Expression | undefined): string {
  if (expression?.kind !== "text") throw new Error("Nomad would evaluate part of this string.");
  return expression.value;
}

/** What the process gets once the job is parsed and the client has interpolated it. */
function started(crontab: string) {
  const inside = (body: Body | undefined, type: string) => body?.blocks.find((block) => block.type === type)?.body;
  const task = ["job", "group", "task"].reduce(inside, parseHcl(jobText(crontab)).body);
  const [command, args] = inside(task, "config")?.attributes.map(({ value }) => value) ?? [];
  const twice = (expression: Expression | undefined) => literal(parseTemplate(literal(expression)));
  const env = inside(task, "env")?.attributes.map(({ name, value }) => [
    name,
    literal(value).replace(/\$\{[\w.-]+\}/g, "replaced"),
  ]);
  return {
    command: twice(command),
    args: args?.kind === "tuple" ? args.items.map(twice) : [],
    env: Object.fromEntries(env ?? []),
  };
}

it("brings any command through both of Nomad's passes unchanged", () => {
  const property = fc.property(awkward, (text) => {
    expect(started(`@daily x${forCron(text)}`)).toEqual({ command: "/bin/sh", args: ["-c", `x${text}`], env: {} });
  });
  fc.assert(property, FUZZ);
});

it("escapes as HashiCorp's own parser expects", async () => {
  // hcl2json prints a literal with its markers escaped once more, so a marker that was evaluated would show.
  const escaped = (text: string) => text.replaceAll("${", () => "$${").replaceAll("%{", "%%{");
  const property = fc.asyncProperty(awkward, async (text) => {
    const { job } = await asWrittenView(jobText(`@daily x${forCron(text)}`));
    const [{ group }] = job[Object.keys(job).join()];
    expect(group.cron[0].task.run[0].config[0].args).toEqual(["-c", escaped(escaped(`x${text}`))]);
  });
  await fc.assert(property, { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 5) });
});

describe.skipIf(process.platform === "win32")("in a real shell", () => {
  function run(crontab: string) {
    const { command, args, env } = started(crontab);
    return execFileSync(command, args, { env: { PATH: process.env["PATH"], ...env }, encoding: "utf8", input: "" });
  }

  it("delivers arguments, variables and input", () => {
    const property = fc.property(awkward, awkward, fc.option(awkward), (argument, value, input) => {
      const command = `printf '%s|' '${argument.replaceAll("'", `'"'"'`)}' "\${VALUE}"; cat`;
      const crontab = `VALUE="${value}"\n@daily ${forCron(command)}${input === null ? "" : `%${forCron(input)}%end`}`;
      expect(run(crontab)).toBe(`${argument}|${value}|${input === null ? "" : `${input}\nend\n`}`);
    });
    fc.assert(property, { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 5) });
  });

  it("keeps the exit status of a command that has input", () => {
    expect(() => run("@daily exit 3%unread")).toThrow(expect.objectContaining({ status: 3 }));
  });
});

it("runs the command in the crontab's SHELL", () => {
  expect(started("SHELL=/bin/bash\n@daily true")).toMatchObject({ command: "/bin/bash", args: ["-c", "true"] });
  expect(started("SHELL=/bin/bash\n@daily cat%hi").args[1]).toBe(`printf %s 'hi\n' | /bin/bash -c "$1"`);
});

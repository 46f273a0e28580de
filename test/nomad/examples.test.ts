import { describe, it } from "vitest";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { lintPaths } from "../../src/index.js";
import { HttpError, NEWEST, OLDEST, textOf, useAgents, type Nomad } from "./harness/index.js";

const agent = useAgents();

const FILE = "example.hcl";

/** How the examples that are not jobs reach a server. */
const COMMANDS: Record<string, string> = {
  "valid/namespace-spec": "namespace apply",
  "valid/node-pool-spec": "node pool apply",
  "valid/variable-spec": "var put -force -in=hcl",
  "valid/volume-spec": "volume register",
};
/** Said of a volume that has passed validation. No CSI plugin can run here. */
const NO_PLUGIN = /no CSI plugin named/;

async function refusalOfCommand(nomad: Nomad, command: string, cwd: string) {
  const { status, stderr } = await nomad.command(
    [...command.split(" "), command.startsWith("var") ? `@${FILE}` : FILE],
    { cwd },
  );
  return status === 0 || NO_PLUGIN.test(stderr) ? "" : stderr;
}

/** What `nomad job validate` does, without the cost of starting it. */
async function refusalOfJob(nomad: Nomad, text: string) {
  try {
    const job = await nomad.parse(text);
    if (job.Namespace) await nomad.put(`namespace/${job.Namespace}`, { Name: job.Namespace });
    return (await nomad.put("validate/job", { Job: job })).Error;
  } catch (error) {
    if (error instanceof HttpError) return error.body;
    throw error;
  }
}

const examples = BUILT_IN_RULES.flatMap(({ id, category, examples: given }) =>
  (given ? (["bad", "good"] as const) : []).map((side) => ({
    id,
    side,
    text: textOf(given![side]),
    files: given!.files,
    // A missing file is only a note, since it may be made before the job is run.
    isInvalid: side === "bad" && (category === "invalid" || id === "hcl/missing-file"),
  })),
);

describe.concurrent.for([OLDEST, NEWEST])("Nomad %s", (version) => {
  for (const { id, side, text, files, isInvalid } of examples) {
    it(`and the linter agree on the ${side} example of ${id}`, async ({ expect }) => {
      const nomad = await agent({ version, vault: true });
      const cwd = nomad.folder({ ...files, [FILE]: text });
      const command = COMMANDS[id] ?? (/\bfile\w*\(/.test(text) ? "job validate" : undefined);
      const refusal = await (command ? refusalOfCommand(nomad, command, cwd) : refusalOfJob(nomad, text));
      const { findings } = await lintPaths([FILE], { cwd, nomadVersion: version, strictInput: true });
      const errors = findings.filter(({ category }) => category === "invalid").map(({ message }) => message);

      expect(refusal !== "", `Nomad: ${refusal}\nThe linter: ${errors}`).toBe(errors.length > 0);
      // The examples are written for today's Nomad, so the oldest may refuse one for what it lacks.
      if (isInvalid || version === NEWEST) expect(refusal !== "", refusal).toBe(isInvalid);
    });
  }
});

import { describe, expect, it } from "vitest";
import type { Example } from "../../src/engine/example.js";
import { OVERLAP, periodicJob } from "../run/jobs.js";
import { folderWith, reportOf } from "../support/cli.js";
import { lint, testRule, type Setup } from "../support/lint.js";

const OWN = "lint/suppression";
const IGNORE = `nomad-lint-ignore ${OVERLAP}`;
const batch = (body: string, top = "") => ({ top, job: `type = "batch"\n${body}` });
const config = (settings: object) => ({ ".nomad-lint.json": JSON.stringify(settings) });

async function found(job: Example, setup: Setup = {}) {
  const findings = await lint(job, { only: [OVERLAP, OWN], ...setup });
  return findings.map(({ rule, message }) => (rule === OWN ? message : rule));
}

describe("a comment suppresses", () => {
  it.each([
    ["the block below", `# ${IGNORE} -- sharded\nperiodic {\n}`],
    ["past other comments", `// ${IGNORE}\n\n# Nightly.\nperiodic {\n}`],
    ["from a block comment", `/*\n * ${IGNORE}\n * -- sharded\n */\nperiodic {\n}`],
    ["the block that it starts", `periodic { # ${IGNORE}\n}`],
    ["the block that it ends", `periodic {\n} /* ${IGNORE} */`],
    ["the attribute that it trails", `periodic {\n  prohibit_overlap = false # ${IGNORE}\n}`],
    ["all that a block holds", `# ${IGNORE}\nperiodic {\n  prohibit_overlap = false\n}`],
    ["by a glob", "# nomad-lint-ignore periodic/*\nperiodic {\n}"],
    ["several rules", `# nomad-lint-ignore logs/disk-budget,${OVERLAP}\nperiodic {\n}`],
    ["the whole file", `periodic {\n}\n# nomad-lint-ignore-file ${OVERLAP}`],
  ])("%s", async (_, body) => {
    expect(await found(batch(body))).toEqual([]);
  });

  it.each([
    ["a heredoc", "<<E\nfirst\n{{ end }}\nE", ""],
    ["a local", "local.data", 'locals { data = "{{ end }}" }'],
    ["a loaded file", 'file("a.tpl")', ""],
  ])("what an attribute gets from %s", async (_, data, top) => {
    const task = (comment: string) => `template {\ndestination = "local/a"\n${comment}\ndata = ${data}\n}`;
    const setup = { files: { "a.tpl": "{{ end }}" }, only: ["template/syntax", OWN] };
    expect(await found({ top, task: task("") }, setup)).toEqual(["template/syntax"]);
    expect(await found({ top, task: task("# nomad-lint-ignore template/syntax") }, setup)).toEqual([]);
  });

  it.each([
    ["above", '# nomad-lint-ignore hcl/missing-file\nA = file("a")'],
    ["after", 'A = file("a") # nomad-lint-ignore hcl/missing-file'],
  ])("only the entry of an object that it stands %s", async (_, entry) => {
    const findings = await lint({ task: `env = {\n${entry}\nB = file("b")\n}` }, { only: ["hcl/missing-file", OWN] });
    expect(findings.map(({ excerpt }) => excerpt?.trim())).toEqual(['B = file("b")']);
  });

  it("and the report counts what is hidden", async () => {
    const folder = folderWith({ "a.nomad": `# ${IGNORE}\n${periodicJob()}` });
    expect(await reportOf(folder, ["--only", OVERLAP])).toMatchObject({ status: 0, hidden: { suppressed: 1 } });
  });
});

describe("a comment does not suppress", () => {
  it.each([
    ["the line after the one that it trails", `region = "a" # ${IGNORE}\nperiodic {\n}`, "finds nothing here"],
    ["beyond the next item", `# ${IGNORE}\nregion = "a"\nperiodic {\n}`, "finds nothing here"],
    ["beyond its block", `meta {\n# ${IGNORE}\n}\nperiodic {\n}`, "Nothing follows"],
    ["without a rule", "# nomad-lint-ignore -- why not\nperiodic {\n}", "names no rule"],
    ["with a wrong keyword", `# nomad-lint-ignore-next-line ${OVERLAP}\nperiodic {\n}`, "suppresses nothing"],
    ["with a wrong rule", `# ${IGNORE}s\nperiodic {\n}`, `Did you mean \`${OVERLAP}\`?`],
  ])("%s", async (_, body, complaint) => {
    expect(await found(batch(body))).toEqual([expect.stringContaining(complaint), OVERLAP]);
  });

  it("from inside a string", async () => {
    expect(await found(batch(`region = <<E\n# nomad-lint-ignore-file ${OVERLAP}\nE\nperiodic {\n}`))).toEqual([
      OVERLAP,
    ]);
  });

  it.each([OVERLAP, "*"])("a locked rule, as %s", async (pattern) => {
    const files = config({ locked: [OVERLAP] });
    expect(await found(batch(`# nomad-lint-ignore ${pattern}\nperiodic {\n}`), { files })).toEqual([
      expect.stringContaining("locks"),
      OVERLAP,
    ]);
  });
});

describe("a suppression is not called unused", () => {
  const idle = `# ${IGNORE}\nperiodic {\n  prohibit_overlap = var.strict\n}`;

  it("when its rule does not run", async () => {
    const job = batch(idle, 'variable "strict" { default = true }');
    expect(await found(job)).toEqual([expect.stringContaining("finds nothing")]);
    expect(await found(job, { only: [OWN] })).toEqual([]);
    expect(await found(job, { only: ["periodic/*", OWN], rules: [`${OVERLAP}=off`] })).toEqual([]);
  });

  it("when a variable is not set", async () => {
    expect(await found(batch(idle, 'variable "strict" { type = bool }'))).toEqual([]);
  });

  it("when one environment needs it", async () => {
    const files = config({ environments: { a: { vars: { strict: "true" } }, b: { vars: { strict: "false" } } } });
    expect(await found(batch(idle, 'variable "strict" { type = bool }'), { files })).toEqual([]);
  });

  it("in a template of another tool", async () => {
    expect(await found(batch(`# ${IGNORE}\nperiodic {\n  prohibit_overlap = [[ .strict ]]\n}`))).toEqual([]);
  });
});

testRule(OWN, {
  reports: {
    "a missing reason, on request": {
      job: `# ${IGNORE} --\nperiodic {}`,
      options: { requireReason: true },
      at: IGNORE,
      says: "no reason",
    },
    "a reason without its dashes, once": {
      job: `# ${IGNORE} it is sharded\nperiodic {}`,
      at: IGNORE,
      says: "-- reason",
    },
    "an attempt to suppress itself": {
      job: `# nomad-lint-ignore ${OWN}\nperiodic {}`,
      at: OWN,
      says: "cannot be suppressed",
    },
  },
  accepts: {
    "a reason": { job: `# ${IGNORE} -- sharded\nperiodic {}`, options: { requireReason: true } },
    "prose that mentions the keyword": { job: "# Do not use nomad-lint-ignore here.\nperiodic {}" },
  },
});

it("masks a specification's secrets on the line of a faulty comment", async () => {
  const spec = 'path = "a/b"\nitems {\n  pin = 42 # nomad-lint-ignore no/such -- why\n}\n';
  const [finding] = await lint(spec, { filename: "a.nv.hcl" });
  expect(finding).toMatchObject({ rule: OWN, excerpt: expect.not.stringContaining("42") });
});

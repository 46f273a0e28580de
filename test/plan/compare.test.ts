// What no server can be asked. test/nomad/plan.test.ts has the effect of each field.
import { describe, expect, it } from "vitest";
import { exampleText, type Example } from "../../src/engine/example.js";
import type { JobDocument } from "../../src/jobspec/document.js";
import { NomadVersion } from "../../src/jobspec/version.js";
import { compareJobs } from "../../src/plan/compare.js";
import { read } from "../support/lint.js";

async function compare(before: Example, after: Example) {
  const [was, is] = [await read(before), await read(after)] as JobDocument[];
  expect([...was!.problems, ...is!.problems]).toEqual([]);
  return compareJobs(was!, is!, NomadVersion.DEFAULT);
}

describe("a value that arrives at deploy time", () => {
  const top = 'variable "a" {}\nvariable "b" {}\nlocals {\nplain = "app:${var.a}"\nloud = upper(var.a)\n}';
  const image = (expression: string, task = "") => ({ top, config: `image = ${expression}`, task });

  it.each([
    ['"app:${var.a}"', '"app:${ var.a }"', undefined],
    ['"app:${var.a}"', "local.plain", undefined],
    ["upper(var.a)", "upper( var.a )", undefined],
    ['"app:${var.a}"', '"web:${var.a}"', "replace"],
    ['"app:${var.a}"', '"app:${var.a}-slim"', "replace"],
    ['"app:1"', '"web:${var.a}"', "replace"],
    ['"app:1"', '"app:${var.a}"', "unknown"],
    ["var.a", "var.b", "unknown"],
    ["upper(var.a)", "lower(var.a)", "unknown"],
    ["var.a", "local.loud", "unknown"],
    ['var.a ? "x" : "y"', 'var.a ? "x" : "z"', "unknown"],
  ])("from %s to %s: %s", async (before, after, effect) => {
    expect((await compare(image(before), image(after)))?.groups[0]?.effect).toBe(effect);
  });

  it("decides nothing where it stays the same, or where the field never replaces", async () => {
    const outcome = await compare(image("var.a", 'kill_signal = "SIGINT"'), image("var.a", "kill_signal = var.b"));
    expect(outcome?.groups).toMatchObject([{ effect: "in-place", fields: [{ after: { $unknown: "${var.b}" } }] }]);
  });

  it("may stand for a whole map", async () => {
    const outcome = await compare(image('"a"', 'env { A = "1" }'), image('"a"', "env = var.a"));
    expect(outcome?.groups[0]?.effect).toBe("unknown");
  });

  it("may decide whether a block exists", async () => {
    const dynamic = (text: string) =>
      image(
        '"a"',
        `dynamic "template" {\nfor_each = var.a\ncontent {\ndestination = "local/a"\ndata = "${text}"\n}\n}`,
      );
    expect(await compare(dynamic("1"), dynamic("1"))).toBeUndefined();
    expect((await compare(dynamic("1"), dynamic("2")))?.groups[0]?.effect).toBe("unknown");
    expect((await compare(image('"a"'), dynamic("2")))?.groups[0]?.effect).toBe("unknown");
  });

  it("replaces whenever the job is deployed if it is new each time", async () => {
    const counted = (count: number) => ({ job: "meta { run = uuidv4() }", group: `count = ${count}` });
    expect(await compare(counted(1), counted(1))).toBeUndefined();
    expect((await compare(counted(1), counted(2)))?.groups[0]?.effect).toBe("replace");
  });
});

it("sees no change in metadata that moves to another level", async () => {
  const outcome = await compare({ job: 'meta { a = "1" }' }, { task: 'meta { a = "1" }' });
  expect(outcome?.groups[0]?.effect).toBe("in-place");
});

it("shows an inherited setting once, with its HCL spelling", async () => {
  const timed = (time: string) => ({ job: `update { stagger = "${time}" }`, group: `restart { delay = "${time}" }` });
  expect((await compare(timed("10s"), timed("90s")))?.groups[0]?.fields).toMatchObject([
    { subject: "restart", name: "delay", before: "10s", after: "1m30s" },
    { subject: "update", name: "stagger" },
  ]);
});

it("counts Envoy, and only the largest phase of a group's tasks", async () => {
  const group = `count = 2\nnetwork { mode = "bridge" }\nservice {\nconnect {\nsidecar_service {}\n}\n}
    task "init" {\nlifecycle { hook = "prestart" }\nresources { memory = 1000 }\n}`;
  expect((await compare({}, { group }))?.groups[0]).toMatchObject({
    before: { count: 1, cpu: 100, memoryMB: 300 },
    after: { count: 2, cpu: 700, memoryMB: 2256 },
  });
});

describe("warnings", () => {
  const kinds = async (before: Example, after: Example) =>
    (await compare(before, after))?.warnings.map(({ kind }) => kind);

  it.each([
    ["", "count = 3", []],
    ["", "count = 3\nupdate { max_parallel = 0 }", ["all-at-once"]],
    ["", "count = 3\nupdate { max_parallel = 3 }", ["all-at-once"]],
    ["", "count = 3\nupdate {\nmax_parallel = 3\ncanary = 1\n}", []],
    ["", "update { max_parallel = 0 }", []],
    ['type = "system"', "update { max_parallel = 0 }", ["all-at-once"]],
    ['type = "batch"\nperiodic { crons = ["@daily"] }', "count = 3", ["next-launch"]],
  ])("on a new image with %j and %j", async (job, group, expected) => {
    expect(await kinds({ job, group }, { job, group, config: 'image = "b"' })).toEqual(expected);
  });

  it("on a renamed group", async () => {
    const [plain, sticky] = [exampleText({}), exampleText({ group: "ephemeral_disk { sticky = true }" })];
    expect(await kinds(plain, plain.replace('"web"', '"front"'))).toEqual([]);
    expect(await kinds(sticky, sticky.replace('"web"', '"front"'))).toEqual(["sticky-disk"]);
  });

  it("on a new constraint, type or region", async () => {
    expect(await kinds({}, { job: 'datacenters = ["a"]' })).toEqual(["placement"]);
    expect(await kinds({ job: 'datacenters = ["a"]' }, {})).toEqual([]);
    expect(await kinds({}, { job: 'type = "batch"' })).toEqual(["refused"]);
    expect(await kinds({}, { job: 'region = "eu"' })).toEqual(["keeps-running"]);
  });
});

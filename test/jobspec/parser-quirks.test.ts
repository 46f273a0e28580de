import { describe, expect, it } from "vitest";
import { lint, read, testRule } from "../support/lint.js";

const spreadWith = (percent: string) => `spread {\n  attribute = "a"\n  target "b" { percent = ${percent} }\n}`;

testRule("valid/schema", {
  reports: {
    "an unsigned fraction below 1": { job: spreadWith("0.5"), at: "percent" },
    "an unsigned fraction that is not exact in binary": { job: spreadWith("33.3"), at: "percent" },
    "an integer just past 64 bits": { job: "priority = 9223372036854775808", at: "priority" },
    "a block beside a null attribute": { task: "env = null\nenv { A = 1 }", at: "A = 1", says: "twice" },
  },
  accepts: {
    "an unsigned fraction that is exact in binary": { job: spreadWith("33.5") },
    "the largest integer": { job: "priority = 9223372036854775807" },
  },
});

describe("a local that is defined twice", () => {
  const top = 'locals { a = ["x"] }\nlocals { early = local.a[0] }\nlocals { a = concat(local.a, ["y"]) }';

  it("has its first value until the second is reached", async () => {
    const { job, problems } = await read({ top, job: "datacenters = local.a\nregion = local.early" });
    expect(problems).toEqual([]);
    expect(job).toMatchObject({ Datacenters: ["x", "y"], Region: "x" });
  });

  it("counts a mistake in the definition that is replaced", async () => {
    const { problems } = await read({ top: "locals { a = var.nope }\nlocals { a = 1 }" });
    expect(problems).toMatchObject([{ message: "`var.nope` is not declared." }]);
  });

  it("is not followed in circles to place a finding", async () => {
    const job = { top: 'locals { a = [""] }\nlocals { a = local.a }', job: "datacenters = local.a" };
    expect(await lint(job, { only: ["valid/job"] })).toHaveLength(1);
  });
});

describe("a mistake in a group's vault or secret block", () => {
  it("leaves the field unset, so that it gets its default", async () => {
    const { job } = await read({ group: 'vault {\n  env = "maybe"\n  policies = [var.nope]\n  role = "web"\n}' });
    const vault = job!.TaskGroups[0]!.Tasks[0]!.Vault;
    expect(vault).toMatchObject({ Env: true, Role: "web" });
    expect(vault).not.toHaveProperty("Policies");
  });

  it("makes the server miss a required field", async () => {
    const findings = await lint(
      { group: 'secret "a" {\n  provider = "nomad"\n  pth = "a"\n}' },
      { only: ["valid/secret"] },
    );
    expect(findings).toMatchObject([{ message: expect.stringContaining("needs `path`") }]);
  });

  it("still counts inside config", async () => {
    const { problems } = await read({ group: 'secret "a" {\n  config { engine = var.nope }\n}' });
    expect(problems).toMatchObject([{ kind: "variable" }]);
  });
});

const connectWith = (sidecarTask: string) =>
  `network { mode = "bridge" }\nservice {\n  name = "web"\n  connect {\n    sidecar_service {}\n    sidecar_task {\n${sidecarTask}\n}\n  }\n}`;

it("leaves a static port of a sidecar_task among the dynamic ones", async () => {
  const { job } = await read({ group: connectWith('resources {\n  network {\n    port "a" { static = 80 }\n  }\n}') });
  const [network] = job!.TaskGroups[0]!.Services![0]!.Connect!.SidecarTask!.Resources.Networks!;
  expect(network).toEqual({ DynamicPorts: [{ Label: "a", Value: 80 }] });
});

describe("a sidecar_task beside the job's own proxy", () => {
  const task = 'kind = "connect-proxy:web"';
  testRule("valid/resources", {
    reports: { "too little memory": { task, group: connectWith("resources { memory = 5 }"), at: "memory" } },
    accepts: {
      "cores, when the task has them too": {
        task: `${task}\nresources { cores = 1 }`,
        group: connectWith("resources { cores = 2 }"),
      },
    },
  });
  testRule("valid/task", { reports: { "a bad name": { task, group: connectWith('name = "a/b"'), at: "a/b" } } });
  testRule("valid/group", { accepts: { "the task's own name": { task, group: connectWith('name = "app"') } } });
});

it("reports a template that passes a limit at that template", async () => {
  const findings = await lint({ task: `template {\n  data = "{{ ${"(".repeat(5000)}1 }}"\n}` });
  const limits = findings.filter(({ rule }) => rule === "lint/limit");
  expect(limits).toMatchObject([{ subject: expect.stringContaining("template") }]);
  expect(limits[0]!.line).toBeGreaterThan(1);
});

it("garbles a placeholder that follows an escape in HCL-JSON, as Nomad does", async () => {
  const meta = { before: "${HOST}\n", after: "\n ${HOST}", escaped: "\n $${HOST}", variable: "\n${var.a}" };
  const source = JSON.stringify({ variables: { a: "b" }, job: { shop: { meta } } });
  const { job } = await read(source, { filename: "job.json" });
  expect(job!.Meta).toEqual({ before: "${HOST}\n", after: "\n ${{HOS}", escaped: "\n ${HOST}", variable: "\nb" });
});

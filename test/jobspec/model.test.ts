import { describe, expect, it } from "vitest";
import type { Example } from "../../src/engine/example.js";
import { isUnknown } from "../../src/hcl/values/unknown.js";
import { MINUTE, SECOND } from "../../src/syntax/duration.js";
import { read, type Setup } from "../support/lint.js";

async function model(example: Example, setup?: Setup) {
  const { job, source, problems } = await read(example, setup);
  expect(problems).toEqual([]);
  const group = job!.TaskGroups[0]!;
  return { job: job!, group, task: group.Tasks[0]!, source: source! };
}

describe("defaults and inheritance", () => {
  it("fills in a service job", async () => {
    const { job, group, task } = await model({ task: "service {}" });
    expect(job).toMatchObject({
      ID: "shop",
      Name: "shop",
      Type: "service",
      Namespace: "default",
      Datacenters: ["*"],
      NodePool: "default",
    });
    expect(group).toMatchObject({ Count: 1, EphemeralDisk: { SizeMB: 300 }, Update: { HealthyDeadline: 5 * MINUTE } });
    expect(task).toMatchObject({
      Resources: { CPU: 100, MemoryMB: 300 },
      KillTimeout: 5 * SECOND,
      Services: [{ Name: "shop-web-app" }],
    });
  });

  it("depends on the job's type and the Nomad version", async () => {
    const { group } = await model({ job: 'type = "batch"' });
    expect([group.Update, group.Migrate, group.RestartPolicy.Attempts]).toEqual([undefined, undefined, 3]);
    expect((await model({ job: 'type = "system"' })).group.Update).toBeDefined();
    expect((await model({ job: 'type = "system"' }, { nomadVersion: "1.10" })).group.Update).toBeUndefined();
  });

  it("merges strategies field by field, and knows where each value came from", async () => {
    const { group, task, source } = await model({
      job: "update {\n  canary = 2\n  max_parallel = 3\n}",
      group: "update {\n  canary = 1\n}\nrestart {\n  attempts = 9\n}",
    });
    expect(group.Update).toMatchObject({ Canary: 1, MaxParallel: 3, Stagger: 30 * SECOND });
    expect((["Canary", "MaxParallel", "Stagger"] as const).map((key) => source.origin(group.Update!, key))).toEqual([
      "written",
      "inherited",
      "default",
    ]);
    expect([task.RestartPolicy.Attempts, source.origin(task.RestartPolicy, "Attempts")]).toEqual([9, "inherited"]);
  });

  it("takes the nearest vault block whole", async () => {
    const { task, source } = await model({ job: 'vault {\n  role = "job"\n}', group: "vault {\n  env = false\n}" });
    expect([task.Vault?.Role, task.Vault?.Env, source.origin(task, "Vault")]).toEqual([undefined, false, "inherited"]);
  });

  it("takes count from scaling, and no cpu beside cores", async () => {
    const { group, task } = await model({
      group: "scaling {\n  min = 2\n  max = 4\n}",
      task: "resources {\n  cores = 1\n}",
    });
    expect([group.Count, task.Resources.CPU]).toEqual([2, 0]);
  });
});

describe("what only HCL can say", () => {
  it("wraps a job's own task in a group that comes first", async () => {
    const { job } = await model({ job: 'task "lone" {}' });
    expect(job.TaskGroups.map(({ Name }) => Name)).toEqual(["lone", "web"]);
  });

  it("folds shorthands, static ports and the default identity", async () => {
    const { job, group, task } = await model({
      job: 'constraint {\n  attribute = attr.x\n  regexp = "a"\n}',
      group: 'network {\n  port "a" {}\n  port "b" { static = 80 }\n}',
      task: 'identity { name = "other" }\nidentity { env = true }',
    });
    expect(job.Constraints).toEqual([{ LTarget: "${attr.x}", Operand: "regexp", RTarget: "a" }]);
    expect(group.Networks).toEqual([{ DynamicPorts: [{ Label: "a" }], ReservedPorts: [{ Label: "b", Value: 80 }] }]);
    expect(task).toMatchObject({ Identity: { Env: true }, Identities: [{ Name: "other" }] });
  });

  it("turns config into the JSON that the driver gets", async () => {
    const { task } = await model({
      config: 'a = { k = 1 }\nb = ({ k = 1 })\nc = null\nd "x" { k = 1 }\n__proto__ = 1',
    });
    expect(JSON.stringify(task.Config)).toBe('{"a":[{"k":1}],"b":{"k":1},"__proto__":1,"d":[{"x":[{"k":1}]}]}');
  });

  it("expands nested dynamic blocks in order", async () => {
    const { group } = await model({
      group: `network {
        dynamic "port" {
          for_each = { b = 2, a = 1 }
          iterator = each
          labels   = [each.key]
          content { to = each.value }
        }
      }`,
    });
    expect(group.Networks?.[0]?.DynamicPorts).toEqual([
      { Label: "a", To: 1 },
      { Label: "b", To: 2 },
    ]);
  });

  it("keeps one uncertain block for an unknown for_each", async () => {
    const { task, source } = await model({
      top: 'variable "x" {}',
      task: 'dynamic "service" {\n  for_each = var.x\n  content { port = "a" }\n}',
    });
    const [service] = task.Services!;
    expect([isUnknown(service!.PortLabel), source.uncertainty(service!)?.source]).toEqual([true, "var.x"]);
  });
});

describe("JSON", () => {
  const hcl = { group: "count = 2", task: 'kill_timeout = "20s"\nenv {\n  A = NOMAD_DC\n}' };
  const config = { image: "acme/app:1.4.2" };

  it("reads HCL-JSON as the same job", async () => {
    const task = { app: { driver: "docker", config, kill_timeout: "20s", env: { A: "${NOMAD_DC}" } } };
    const json = {
      variable: { n: { type: "number", default: 2 } },
      job: { shop: { "//": "a comment", group: { web: { count: "${var.n}", task } } } },
    };
    expect((await model(JSON.stringify(json))).job).toEqual((await model(hcl)).job);
  });

  it.each([(job: object) => job, (job: object) => ({ job })])(
    "reads API JSON, bare or wrapped, in any letter case",
    async (wrap) => {
      const tasks = [
        {
          name: "app",
          DRIVER: "docker",
          config,
          KillTimeout: 20 * SECOND,
          Env: { A: "${NOMAD_DC}" },
          User: "",
          Meta: null,
        },
      ];
      const json = JSON.stringify(wrap({ id: "shop", taskgroups: [{ Name: "web", Count: 2, tasks }] }));
      expect((await model(json, { filename: "shop.json" })).job).toEqual((await model(hcl)).job);
    },
  );
});

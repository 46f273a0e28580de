// The built command against a real server with ACLs and mutual TLS.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "vitest";
import { nomadLint, reportOf } from "../support/cli.js";
import { FOREVER, Job, NEWEST, OLDEST, service, textOf, useAgents } from "./harness/index.js";
import type { Example, Nomad } from "./harness/index.js";

const agent = useAgents();

/** The report on one job with `--cluster`, and its cluster findings as `rule: marked line`. */
async function check(nomad: Nomad, job: Example, env: Record<string, string> = {}) {
  const cwd = nomad.folder({ "shop.nomad.hcl": textOf(job) });
  const args = ["--cluster", "--nomad-version", nomad.agent.version];
  const report = await reportOf(cwd, args, { env: { ...nomad.env, ...env } });
  const found = report.findings
    .filter(({ rule }) => rule.startsWith("cluster/"))
    .map(({ rule, line }) => `${rule}: ${textOf(job).split("\n")[line - 1]?.trim()}`);
  return { ...report, found };
}

async function tokenWith(nomad: Nomad, Rules: string) {
  const Name = nomad.namespace;
  await nomad.put(`acl/policy/${Name}`, { Name, Rules });
  return nomad.put("acl/token", { Type: "client", Policies: [Name] });
}

const reading = (path: string) =>
  `template {\ndestination = "local/a"\ndata = "{{ with nomadVar \\"${path}\\" }}{{ .a }}{{ end }}"\n}`;
/** It is registered, but never placed. */
const IDLE = { group: "count = 0", config: 'image = "acme/app:latest"' };

describe.concurrent.for([OLDEST, NEWEST])("on Nomad %s", (version) => {
  const inNamespace = async (use: (nomad: Nomad) => Promise<void>) =>
    (await agent({ version, client: true, acl: true, tls: true })).inNamespace(use);

  it("--cluster passes a job that the cluster can run", ({ expect }) =>
    inNamespace(async (nomad) => {
      await nomad.putVariable("nomad/jobs/shop", { a: "1" });
      const { found, failures } = await check(nomad, service(FOREVER, { task: reading("nomad/jobs/shop") }));
      expect([found, failures, await nomad.get("jobs")]).toEqual([[], [], []]);
    }));

  it.for<[string, Example]>([
    ['cluster/missing: region = "mars"', service(FOREVER, { job: 'region = "mars"' })],
    ['cluster/missing: namespace = "absent"', service(FOREVER, { job: 'namespace = "absent"' })],
    ['cluster/missing: node_pool = "absent"', service(FOREVER, { job: 'node_pool = "absent"' })],
    ["cluster/missing-variable: data =", service(FOREVER, { task: reading("nomad/jobs/absent") })],
    ["cluster/unplaceable: memory =", service(FOREVER, { task: "resources {\nmemory = 9000000\n}" })],
    ['cluster/unplaceable: driver = "docker"', {}],
  ])("--cluster reports %s", ([finding, job], { expect }) =>
    inNamespace(async (nomad) => {
      const { found, failures } = await check(nomad, job);
      expect([found, failures]).toEqual([[expect.stringContaining(finding)], []]);
    }),
  );

  it("--cluster reports what only the server knows to refuse", ({ expect }) =>
    inNamespace(async (nomad) => {
      const Capabilities = { DisabledTaskDrivers: ["raw_exec"] };
      await nomad.put(`namespace/${nomad.namespace}`, { Name: nomad.namespace, Capabilities });
      expect((await check(nomad, service(FOREVER))).found).toEqual([expect.stringMatching(/^cluster\/refused/)]);
    }));

  it("--cluster skips what a token may not do, and fails once it is revoked", ({ expect }) =>
    inNamespace(async (nomad) => {
      const token = await tokenWith(nomad, `namespace "${nomad.namespace}" {\ncapabilities = ["read-job"]\n}`);
      const run = (NOMAD_TOKEN: string) => check(nomad, service(FOREVER), { NOMAD_TOKEN });
      expect(await run(token.SecretID)).toMatchObject({ status: 0, found: ['cluster/unchecked: job "shop" {'] });
      await nomad.delete(`acl/token/${token.AccessorID}`);
      for (const secret of [token.SecretID, "mistyped"])
        expect(await run(secret)).toMatchObject({
          status: 2,
          failures: [expect.stringContaining("rejects the token")],
        });
    }));

  it("--cluster takes a workload identity, also over the task's socket", ({ expect }) =>
    inNamespace(async (nomad) => {
      const script = `echo $NOMAD_TOKEN $NOMAD_SECRETS_DIR; ${FOREVER}`;
      const running = await nomad.run(service(script, { task: "identity {\nenv = true\n}" }));
      const [NOMAD_TOKEN, secrets] = (await running.output()).split(" ") as [string, string];
      const job = service(FOREVER, { task: reading("nomad/jobs/absent") });
      const socket = { NOMAD_ADDR: `unix://${secrets}/api.sock` };
      for (const env of [{ NOMAD_TOKEN }, { NOMAD_TOKEN, ...socket }]) {
        const { status, found } = await check(nomad, job, env);
        expect([status, found]).toEqual([0, expect.arrayContaining([expect.stringContaining("unchecked: data =")])]);
      }
      const { status, failures } = await check(nomad, job, { ...socket, NOMAD_TOKEN: "" });
      expect([status, failures]).toEqual([2, [expect.stringContaining("task API")]]);
    }));

  it("says which certificate is missing, and trusts the system's store", ({ expect }) =>
    inNamespace(async (nomad) => {
      const failuresWith = async (env: Record<string, string>) => (await check(nomad, IDLE, env)).failures.join();
      expect(await failuresWith({ NOMAD_CLIENT_CERT: "", NOMAD_CLIENT_KEY: "" })).toContain("Set NOMAD_CLIENT_CERT");
      expect(await failuresWith({ NOMAD_CACERT: "" })).toContain("Set NOMAD_CACERT");
      expect(await failuresWith({ NOMAD_CACERT: "", SSL_CERT_FILE: nomad.env["NOMAD_CACERT"]! })).toBe("");
    }));

  it("cluster finds the line in a submitted source, and the block without one", ({ expect }) =>
    inNamespace(async (nomad) => {
      const source = textOf({ ...IDLE, top: 'variable "tag" {}', config: 'image = "acme/app:${var.tag}"' });
      const cwd = nomad.folder({ "shop.nomad.hcl": source });
      const submit = await nomad.command(["job", "run", "-detach", "-var", "tag=latest", "shop.nomad.hcl"], { cwd });
      expect(submit).toMatchObject({ status: 0 });
      await nomad.run(textOf(IDLE).replace('"shop"', '"till"'));
      const policy = `namespace "${nomad.namespace}" {\npolicy = "read"\n}\nnode {\npolicy = "read"\n}`;
      const env = { ...nomad.env, NOMAD_TOKEN: (await tokenWith(nomad, policy)).SecretID };
      const { findings, failures } = await reportOf(nomad.folder(), ["cluster", "--only", "docker/mutable-tag"], {
        env,
      });
      const line = source.split("\n").findIndex((text) => text.includes("image")) + 1;
      expect([findings, failures]).toMatchObject([
        [
          { file: `${nomad.namespace}/shop`, line },
          { file: `${nomad.namespace}/till`, line: 1 },
        ],
        [],
      ]);
    }));

  it("import-cron writes jobs that the server takes, and that run the command as cron would", ({ expect }) =>
    inNamespace(async (nomad) => {
      const crontab = "WORD=a${b}\n0 0 29 2 * name=x; echo ${name} $WORD 5\\% $(cat)%in%put\n0 0 1-7 * */7 /bin/true\n";
      const cwd = nomad.folder({ crontab });
      const imported = await nomadLint(cwd, ["import-cron", "crontab", "--out", "jobs", "--driver", "raw_exec"]);
      expect(imported).toMatchObject({ status: 0 });
      const texts = readdirSync(join(cwd, "jobs")).map((name) => readFileSync(join(cwd, "jobs", name), "utf8"));
      const jobs = await Promise.all(texts.map((text) => nomad.run(text)));
      expect(jobs.map(({ warnings }) => warnings)).toEqual(["", ""]);

      const { EvalID } = await nomad.put(
        `${jobs[texts.findIndex((text) => text.includes("echo"))]!.path}/periodic/force`,
      );
      const { JobID } = await nomad.get(`evaluation/${EvalID}`);
      const [task] = (await nomad.get(`job/${encodeURIComponent(JobID)}`)).TaskGroups[0].Tasks;
      expect(await new Job(nomad, JobID, EvalID).outcome(task.Name)).toBe("x a${b} 5% in put");

      // The audit leaves the child out.
      const { status, files } = await reportOf(nomad.folder(), ["cluster"], { env: nomad.env });
      expect([status, files.length]).toEqual([0, 2]);
    }));

  // It fills a page of the list, which would slow the tests that share the other agent.
  it("cluster lists every job once where one namespace's name starts with another's", async ({ expect }) => {
    const nomad = await agent({ version, acl: true, tls: true });
    const job = await nomad.parse({ ...IDLE, job: 'type = "batch"\nparameterized {}' });
    const register = (Namespace: string, ID: string) =>
      nomad.put(`jobs?namespace=${Namespace}`, { Job: { ...job, Namespace, ID, Name: ID, Stop: ID !== "live" } });
    for (const Name of ["apps", "apps-dev"]) await nomad.put(`namespace/${Name}`, { Name });
    for (let batch = 0; batch < 10; batch++)
      await Promise.all(Array.from({ length: 50 }, (_, index) => register("apps-dev", `job-${batch}-${index}`)));
    await Promise.all(["apps", "apps-dev"].map((namespace) => register(namespace, "live")));
    const { files, failures } = await reportOf(nomad.folder(), ["cluster", "--namespace", "*"], { env: nomad.env });
    expect([files.map(({ path }) => path).sort(), failures]).toEqual([["apps-dev/live", "apps/live"], []]);
  });
});

import { once } from "node:events";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, nomadLint, writeFiles } from "../support/cli.js";
import { editor, job } from "./client.js";

const A = "a.nomad.hcl";
const CONFIG = ".nomad-lint.yaml";
const ALLOWLIST = "rules:\n  namespace/allowlist: [error, { allowed: [prod] }]\n";

describe("diagnostics", () => {
  it("equal the command's on the sample jobs", async () => {
    const names = readdirSync("fixtures/jobs").filter((name) => name.includes("."));
    const lsp = await editor(
      Object.fromEntries(names.map((name) => [name, readFileSync(`fixtures/jobs/${name}`, "utf8")])),
    );
    let count = 0;
    for (const name of names) {
      await lsp.type(name);
      const { server, command } = await lsp.beside(name);
      expect(server).toEqual(command);
      count += server.length;
    }
    expect(count).toBeGreaterThan(3);
  });

  it("follow an edit, with CRLF and characters outside the BMP", async () => {
    const text = job({ group: "/* 🚀🚀 */ count = 1" }).replaceAll("\n", "\r\n");
    const lsp = await editor({ [A]: text.replace("count", "cuont") });
    await lsp.type(A, text);
    expect(lsp.codes(A)).not.toContain("valid/schema");
    await lsp.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: lsp.uriOf(A), version: 2 },
      contentChanges: [{ range: { start: { line: 4, character: 16 }, end: { line: 4, character: 18 } }, text: "uo" }],
    });
    await lsp.settle();
    const { server, command } = await lsp.beside(A);
    expect(server).toEqual(command);
    expect(server.join()).toContain("valid/schema 5 16 21");
  });

  it("word a syntax error as the command does, and go when the file is closed", async () => {
    const lsp = await editor({ [A]: job({ group: "count = " }), "b.nomad": job({}, "b") });
    await lsp.type("b.nomad");
    await lsp.type(A);
    const { server, command } = await lsp.beside(A);
    expect(lsp.codes(A)).toEqual(["valid/syntax"]);
    expect(server).toEqual(command);
    await lsp.close(A);
    expect(lsp.codes(A)).toEqual([]);
  });

  it("see the other jobs, as they change in the editor and on the disk", async () => {
    const lsp = await editor({ [A]: job(), "z/b.nomad": job() });
    await lsp.type("z/b.nomad");
    const { relatedInformation } = lsp.diagnostics("z/b.nomad").find(({ code }) => code === "job/duplicate-id")!;
    expect(relatedInformation![0]!.location.uri).toBe(lsp.uriOf(A));
    await lsp.type(A, job({}, "other"));
    expect(lsp.codes("z/b.nomad")).not.toContain("job/duplicate-id");
    await lsp.close(A);
    expect(lsp.codes("z/b.nomad")).toContain("job/duplicate-id");
    rmSync(join(lsp.cwd, A));
    await lsp.touch();
    expect(lsp.codes("z/b.nomad")).not.toContain("job/duplicate-id");
    writeFiles(lsp.cwd, { "new/c.nomad": job() });
    await lsp.touch();
    expect(lsp.codes("z/b.nomad")).toContain("job/duplicate-id");
  });

  it("keep a finding across jobs in its place while lines move", async () => {
    const lsp = await editor({ [A]: job(), "b.nomad": job() });
    await lsp.type("b.nomad");
    await lsp.type(A, `\n\n${job()}`);
    await lsp.type("b.nomad", `\n${job()}`);
    expect(lsp.diagnostics("b.nomad").filter(({ code }) => code === "job/duplicate-id")).toMatchObject([
      { range: { start: { line: 2 } }, relatedInformation: [{ location: { range: { start: { line: 3 } } } }] },
    ]);
  });

  it("notice a new config without being told, and take the nearest one", async () => {
    const lsp = await editor({ "team/a.nomad": job(), [A]: job({}, "a") });
    await lsp.type("team/a.nomad");
    await lsp.type(A);
    writeFiles(lsp.cwd, { [`team/${CONFIG}`]: ALLOWLIST });
    await expect.poll(() => lsp.codes("team/a.nomad"), { timeout: 30_000 }).toContain("namespace/allowlist");
    expect(lsp.codes(A)).not.toContain("namespace/allowlist");
  });

  it("follow an unsaved policy, var file and loaded file", async () => {
    const policy = (driver: string) =>
      `id: acme/a\ngiven: "#tasks"\nthen: { properties: { Driver: { enum: [${driver}] } } }`;
    const lsp = await editor({
      [CONFIG]: `${ALLOWLIST}policies: [p.yaml]\nenvironments: { live: { varFiles: [live.hcl] } }`,
      "p.yaml": policy("docker"),
      "live.hcl": 'space = "prod"\n',
      "app.conf": "fine\n",
      [A]: job({
        top: 'variable "space" {}',
        job: "namespace = var.space",
        task: 'template {\ndata = file("app.conf")\ndestination = "local/a"\n}',
      }),
    });
    await lsp.type("app.conf", "{{ nope }}\n");
    expect(lsp.codes("app.conf")).toEqual(["template/syntax"]);
    await lsp.type(A);
    const all = () => [...lsp.codes(A), ...lsp.codes("live.hcl")];
    expect(all()).not.toContain("acme/a");
    expect(all()).not.toContain("namespace/allowlist");
    await lsp.type("p.yaml", policy("exec"));
    await lsp.type("live.hcl", 'space = "dev"\n');
    await lsp.type("app.conf", "fine\n");
    expect(all()).toEqual(expect.arrayContaining(["acme/a", "namespace/allowlist"]));
    expect(lsp.codes("app.conf")).toEqual([]);
  });

  it("follow a var file of one job as it comes and goes, and honour exceptions", async () => {
    const lsp = await editor({
      [CONFIG]: `${ALLOWLIST}environments: { live: { varFiles: ["{dir}/{name}.live.hcl"] } }
exceptions: [{ rule: namespace/allowlist, job: b, reason: It is moving. }]`,
      [A]: job({ top: 'variable "space" {\n  default = "dev"\n}', job: "namespace = var.space" }),
      "b.nomad": job({ top: 'variable "n" {}' }, "b"),
      "b.live.hcl": "n = 1",
    });
    await lsp.type("b.nomad");
    await lsp.type(A);
    expect(lsp.codes("b.nomad")).not.toContain("namespace/allowlist");
    expect(lsp.codes(A)).toContain("namespace/allowlist");
    writeFiles(lsp.cwd, { "a.live.hcl": 'space = "prod"' });
    await lsp.touch();
    expect(lsp.codes(A)).not.toContain("namespace/allowlist");
    rmSync(join(lsp.cwd, "a.live.hcl"));
    await lsp.touch();
    const { server, command } = await lsp.beside(A);
    expect(server).toEqual(command);
  });

  it("follow a specification", async () => {
    const spec = (driver: string) => `name = "default"\ncapabilities {\n  disabled_task_drivers = ["${driver}"]\n}\n`;
    const lsp = await editor({ [A]: job(), "namespace.hcl": spec("docker") });
    await lsp.type(A);
    expect(lsp.codes(A)).toContain("namespace/capabilities");
    await lsp.type("namespace.hcl", spec("exec"));
    expect(lsp.codes(A)).not.toContain("namespace/capabilities");
  });

  it("follow the Terraform that deploys a job", async () => {
    const main = (count: number) =>
      `resource "nomad_job" "a" {\n  jobspec = templatefile("\${path.module}/a.nomad.tftpl", { n = ${count} })\n}\n`;
    const lsp = await editor({ "main.tf": main(-1), "a.nomad.tftpl": job({ group: "count = ${n}" }) });
    await lsp.type("a.nomad.tftpl");
    const all = () => [...lsp.codes("a.nomad.tftpl"), ...lsp.codes("main.tf")];
    expect(all()).toContain("valid/group");
    await lsp.type("main.tf", main(1));
    expect(all()).not.toContain("valid/group");
  });

  it("follow a pack's variables", async () => {
    const variables = (count: number) => `variable "n" {\n  default = ${count}\n}\n`;
    const template = "shop/templates/shop.nomad.tpl";
    const lsp = await editor({
      "shop/metadata.hcl": 'app {\n  url = ""\n}\npack {\n  name = "shop"\n  version = "1.0.0"\n}\n',
      "shop/variables.hcl": variables(1),
      [template]: job({ group: 'count = [[ var "n" . ]]' }),
    });
    const all = () => [...lsp.codes(template), ...lsp.codes("shop/variables.hcl")];
    await lsp.type(template);
    expect(all()).not.toContain("valid/group");
    await lsp.type("shop/variables.hcl", variables(-1));
    expect(all()).toContain("valid/group");
    await lsp.type(template, job({ group: 'count = [[ add 2 (var "n" .) ]]\n    cuont = 1' }));
    expect(all()).not.toContain("valid/group");
    expect(lsp.codes(template)).toContain("valid/schema");
  });

  it("leave out what the baseline holds", async () => {
    const lsp = await editor({ [CONFIG]: `${ALLOWLIST}baseline: base.json`, [A]: job() });
    await lsp.type(A);
    expect(lsp.diagnostics(A)[0]!.message).toContain("There is no baseline at base.json");
    await nomadLint(lsp.cwd, ["--update-baseline"]);
    await lsp.touch();
    expect(lsp.codes(A)).toEqual([]);
    await lsp.type(A, job({ group: "cuont = 1" }));
    expect(lsp.codes(A)).toEqual(["valid/schema"]);
    await lsp.type("moved.nomad", job());
    expect(lsp.codes("moved.nomad")).toContain("namespace/allowlist");
    await lsp.close(A);
    rmSync(join(lsp.cwd, A));
    await lsp.touch();
    expect(lsp.codes("moved.nomad")).toEqual([]);
  });

  it("put a broken config's mistake on it, and do not let the job look clean", async () => {
    const lsp = await editor({ [CONFIG]: "failOn: error\nrulez: {}\n", [A]: job() });
    await lsp.type(A);
    expect(lsp.diagnostics(CONFIG)).toMatchObject([{ range: { start: { line: 1, character: 0 } }, severity: 1 }]);
    expect(lsp.diagnostics(A)[0]!.message).toMatch(/^This file was not checked\. \.nomad-lint\.yaml:2:1/);
    await lsp.type(CONFIG, ALLOWLIST);
    expect(lsp.diagnostics(CONFIG)).toEqual([]);
    expect(lsp.codes(A)).toContain("namespace/allowlist");
  });

  it("check text that has no file yet, and no side of a diff", async () => {
    const lsp = await editor();
    const names = ["untitled:Untitled-1", "new/b.nomad", "git:/a.nomad"];
    for (const name of names) await lsp.type(name, job({ group: "cuont = 1" }));
    expect(names.map((name) => lsp.codes(name).includes("valid/schema"))).toEqual([true, true, false]);
  });

  it("are silent on what is not Nomad's, and on what the config ignores", async () => {
    const files = {
      "main.tf": 'resource "a" "b" {\n  c = \n',
      "image.pkr.hcl": 'source "docker" "a" {\n',
      "agent.hcl": 'data_dir = "/var/nomad"\nclient {\n  enabled = true\n}\n',
      "old/a.nomad": "job {",
    };
    const lsp = await editor({ ...files, [CONFIG]: "ignore: [old/**]" });
    for (const name of Object.keys(files)) await lsp.type(name);
    expect(Object.keys(files).flatMap(lsp.diagnostics)).toEqual([]);
  });
});

describe("plugins", () => {
  const plugin = (message: string) => `import { writeFileSync } from "node:fs";
    writeFileSync("ran", "");
    export default { id: "acme/a", category: "policy", level: "error", summary: "A.", check({ job, report }) {
      console.log("noise");
      process.stdout.write("more noise");
      void Promise.reject(new Error("late"));
      report(job, { message: "${message}" });
    } };`;
  const files = { [CONFIG]: "plugins: [./p.mjs]", "p.mjs": plugin("One."), [A]: job({ group: "cuont = 1" }) };

  it("stay out of a workspace that is not trusted, which is said once", async () => {
    const lsp = await editor(files);
    await lsp.type(A);
    await lsp.type(A, `${files[A]}\n`);
    expect(readdirSync(lsp.cwd)).not.toContain("ran");
    expect(lsp.codes(A)).toContain("valid/schema");
    expect(lsp.messages).toEqual([expect.stringContaining("has not loaded the plugins ./p.mjs")]);
  });

  it("stay out of a file that lies outside the trusted folders", async () => {
    const lsp = await editor({}, { trusted: true });
    await lsp.type(`file://${folderWith(files)}/${A}`, files[A]);
    expect(readdirSync(lsp.cwd)).not.toContain("ran");
    expect(lsp.messages).toHaveLength(1);
  });

  it("run in a trusted one, are loaded again when saved, and cannot disturb the protocol", async () => {
    const lsp = await editor(files, { trusted: true });
    const said = () => lsp.diagnostics(A).find(({ code }) => code === "acme/a")?.message;
    await lsp.type(A, job());
    expect(said()).toBe("One.");
    writeFiles(lsp.cwd, { "p.mjs": plugin("Another.") });
    await lsp.touch();
    expect(said()).toBe("Another.");
    expect(readdirSync(lsp.cwd)).toContain("ran");
  });
});

describe("the command", () => {
  it("exits 0 after a shutdown", async () => {
    const { connection, child } = await editor();
    await connection.sendRequest("shutdown");
    const exited = once(child, "exit");
    await connection.sendNotification("exit");
    expect(await exited).toEqual([0, null]);
  });

  it("ends with its input, asks for --stdio, and still lints a folder named lsp", async () => {
    const cwd = folderWith({ "lsp/a.nomad": job({ group: "cuont = 1" }) });
    expect(await nomadLint(cwd, ["lsp", "--stdio"])).toMatchObject({ stdout: "", stderr: "" });
    expect((await nomadLint(cwd, ["lsp"])).stdout).toContain("lsp/a.nomad");
    expect(await nomadLint(folderWith(), ["lsp"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--stdio"),
    });
  });
});

import { expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";
import { template, withSecret, withVariable } from "../support/templates.js";

const SECRET = "Zk3pQ9vLw2Xr7Ty";
const block = (data: string, destination = "local/app.conf") => template(data, "", destination).replace("<<", "<<-");
const job = (data: string, parts = {}) => exampleText({ task: block(data), ...parts });

const render = (text: string, data?: string, ...flags: string[]) =>
  nomadLint(folderWith({ "job.nomad.hcl": text, "data.yaml": data ?? "" }), [
    ..."render job.nomad.hcl --template local/app.conf".split(" "),
    ...(data === undefined ? [] : ["--data", "data.yaml"]),
    ...flags,
  ]);

it("prints what the task gets from the job and the data, and nothing else", async () => {
  const data = `
    env: { NOMAD_ALLOC_INDEX: 2 }
    variables: { nomad/jobs/shop: { version: 1.10 } }
    services: { db: [{ address: 10.0.0.5, port: 5432, tags: [primary] }, { address: 10.0.0.6 }] }
    keys: { shop/limit: "20" }
    secrets: { kv/data/shop: { data: { password: ${SECRET} } } }`;
  const text = job(
    [
      '{{ env "NOMAD_ALLOC_NAME" }} {{ env "NOMAD_PORT_web_ui" }} {{ env "NOMAD_META_TIER" }} ${var.stage} {{ key "shop/limit" }}',
      '{{ range service "primary.db" }}{{ .Address }}:{{ .Port }}{{ end }}',
      withVariable("{{ .version }}") + withSecret("password = {{ .Data.data.password | toJSON }}"),
    ].join("\n"),
    { top: 'variable "stage" {}', group: 'meta {\ntier = "gold"\n}\nnetwork {\nport "web-ui" { to = 8080 }\n}' },
  );
  expect(await render(text, data, "--var", "stage=prod")).toEqual({
    status: 0,
    stdout: `shop.web[2] 8080 gold prod 20\n10.0.0.5:5432\n\n1.10\n\npassword = "${SECRET}"\n\n`,
    stderr: "",
  });
});

it("fills what is lacking with samples, and lists them", async () => {
  const text = job(
    '{{ range nomadService "db" }}{{ .Address }}:{{ .Port }}{{ end }} {{ key "a/b" | parseInt | add 1 }} {{ env "attr.kernel.name" }}' +
      '{{ with secret "kv/data/a" }} {{ .Data.data.token | toJSON }}{{ end }} [{{ env "PATH" }}] {{ file "/etc/hostname" }}',
  );
  const { status, stdout, stderr } = await render(text);
  expect([status, stdout]).toEqual([
    0,
    '192.0.2.1:12345 12345 sample-attr-kernel-name "sample-token" [] sample-hostname\n',
  ]);
  for (const query of ['nomadService "db"', 'key "a/b"', 'env "attr.kernel.name"', 'secret "kv/data/a"'])
    expect(stderr).toContain(query);
});

it("masks the job's own secrets, and what is made from them", async () => {
  const text = exampleText({
    task: `env {\nDB_PASSWORD = "${SECRET}"\n}\n${block(`{{ env "DB_PASSWORD" | base64Encode }}\napi_token = "x${SECRET}"`)}`,
  });
  const encoded = Buffer.from(SECRET).toString("base64");
  expect((await render(text)).stdout).not.toMatch(new RegExp(`${SECRET}|${encoded}`));
  expect((await render(text, undefined, "--show-secrets")).stdout).toBe(`${encoded}\napi_token = "x${SECRET}"\n`);
});

it("masks a default that is printed as a password", async () => {
  const text = job(`password = {{ keyOrDefault "db" "${SECRET}" }}`);
  expect((await render(text)).stdout).toBe(`password = ${"*".repeat(SECRET.length)}\n`);
  expect((await render(text, "keys: { db: Qm8wE4rT6yU1iO }")).stdout).toBe("password = Qm8wE4rT6yU1iO\n");
});

it.each([
  [
    'a\n{{ range service "db" }}{{ .Prot }}{{ end }}',
    /job.nomad.hcl:15:\d+: A Consul service has no field `Prot`. Did you mean `Port`/,
  ],
  ['{{ index (service "db") 0 }}', /before all that it fetches/],
  ["{{ if }}", /job.nomad.hcl:14:\d+: Expected a value/],
  ['{{ plugin "touch" "ran" }}', /do not allow `plugin`/],
  ["{{ range 99999999999 }}{{ end }}", /limit/],
])("says where %s fails", async (data, message) => {
  expect(await render(job(data))).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

it.each([
  ["service: {}", /data.yaml:1:1: .*`services`/],
  ["services: { db: [{ port: x }] }", /data.yaml:1:26: .*whole number/],
  ["keys: [", /data.yaml:1/],
])("refuses the data %s", async (data, message) => {
  expect(await render(job("a"), data)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

it("asks which template is meant", async () => {
  const other = `task "side" {\ndriver = "docker"\n${block("b", "${NOMAD_TASK_DIR}/app.conf")}}`;
  const text = job("a", { group: other });
  expect(await render(text)).toMatchObject({ status: 2, stderr: expect.stringContaining("`web/side` or `web/app`") });
  expect((await render(text, undefined, "--task", "side")).stdout).toBe("b\n");
  expect((await render(text, undefined, "--task", "web/app")).stdout).toBe("a\n");
  expect((await render(exampleText({ task: template("a") }))).stderr).toContain(
    "The destinations are `secrets/app.conf`",
  );
});

it("prints a plain job with its secrets masked", async () => {
  const text = exampleText({ task: `env {\nDB_PASSWORD = "${SECRET}"\n}` });
  const folder = folderWith({ "job.nomad.hcl": text });
  expect((await nomadLint(folder, ["render", "."])).stdout).toBe(text.replace(SECRET, "*".repeat(SECRET.length)));
  expect((await nomadLint(folder, ["render", "--show-secrets", "job.nomad.hcl"])).stdout).toBe(text);
});

it("still lints a folder named render", async () => {
  const folder = folderWith({ "render/a.nomad.hcl": job("a"), "b.nomad.hcl": job("b") });
  expect((await reportOf(folder, ["render", "b.nomad.hcl"])).files).toHaveLength(2);
  expect((await nomadLint(folder, ["render"])).stdout).toContain("in 1 file");
  expect((await nomadLint(folder, ["render", "b.nomad.hcl", "--template", "local/app.conf"])).stdout).toBe("b\n");
});

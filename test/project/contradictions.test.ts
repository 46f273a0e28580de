import { describe, expect, it } from "vitest";
import { found, jobText, projectOf } from "./support.js";

const jobsWith = async (rule: string, jobs, files?, paths?) =>
  (await found(projectOf("", jobs, files), [rule], paths)).map((each) => each.replace(`${rule} `, "")).join();

const service = (name: string, provider = "consul", more = "") => ({
  group: `service {\n name = "${name}"\n provider = "${provider}"\n ${more}\n}`,
});
const template = (text: string) => ({ task: `template {\n destination = "local/a"\n data = <<E\n${text}\nE\n}` });
const lookUp = (call: string) => template(`{{ range ${call} }}{{ .Address }}{{ end }}`);
const upstream = (name: string, more = "") =>
  service(
    "web",
    "consul",
    `connect {\n sidecar_service {\n proxy {\n upstreams {\n destination_name = "${name}"\n local_bind_port = 1\n ${more}\n}\n}\n}\n}`,
  );

describe("service/wrong-provider", () => {
  it.each([
    [lookUp('service "orders"'), service("orders", "nomad"), "a"],
    [lookUp('service "v2.orders|any"'), service("orders", "nomad"), "a"],
    [lookUp('nomadService 1 "key" "orders"'), service("orders"), "a"],
    [lookUp('nomadService "b-web"'), service("${JOB}-${TASKGROUP}"), "a"],
    [upstream("orders"), service("orders", "nomad"), "a"],
    [lookUp('service "orders"'), service("orders"), ""],
    [lookUp('service "orders@dc2"'), service("orders", "nomad"), ""],
    [lookUp('service "vault"'), service("vault", "nomad"), ""],
    [upstream("orders", 'datacenter = "dc2"'), service("orders", "nomad"), ""],
    [template('{{ if env "C" }}{{ range service "orders" }}{{ end }}{{ end }}'), service("orders", "nomad"), ""],
  ])("%#", async (a, b, expected) => {
    expect(await jobsWith("service/wrong-provider", { a, b })).toBe(expected);
  });

  it("is silent if a name that is known in part may be the one, and in a run on one file", async () => {
    const jobs = { a: lookUp('service "orders"'), b: service("orders", "nomad") };
    const partly = (name: string) => ({ ...jobs, c: { top: 'variable "x" {}', ...service(name) } });
    expect(await jobsWith("service/wrong-provider", partly("or${var.x}"))).toBe("");
    expect(await jobsWith("service/wrong-provider", partly("db-${var.x}"))).toBe("a");
    expect(await jobsWith("service/wrong-provider", jobs, {}, ["jobs/a.nomad.hcl", "jobs/b.nomad.hcl"])).toBe("");
  });
});

it.each([
  ["ordres", "orders", "a"],
  ["order", "orders", "a"],
  ["orders_db", "orders-db", "a"],
  ["postgress", "postgres", "a"],
  ["orders-2", "orders-1", ""],
  ["orders-b", "orders-a", ""],
  ["web-https", "web-http", ""],
  ["mssql", "mysql", ""],
  ["billing", "orders", ""],
])("service/misspelt-name: %s for %s", async (written, registered, expected) => {
  expect(await jobsWith("service/misspelt-name", { a: upstream(written), b: service(registered) })).toBe(expected);
});

describe("network/port-conflict", () => {
  const port = (job: string, more = "") => ({ job, group: `network {\n port "a" {\n static = 80\n ${more}\n}\n}` });
  const on = (node: string) => `constraint {\n attribute = "\${node.unique.name}"\n value = "${node}"\n}\n`;
  const SYSTEM = 'type = "system"\n';
  it.each([
    [port(on("n1")), port(on("n1")), "a,b"],
    [port(SYSTEM), port('datacenters = ["dc1"]'), "a,b"],
    [port(on("n1")), port(on("n2")), ""],
    [port(""), port(""), ""],
    [port(`${SYSTEM}datacenters = ["dc1"]`), port(""), ""],
    [port(SYSTEM + on("n1")), port(""), ""],
    [port(SYSTEM), port('node_pool = "edge"'), ""],
    [port(SYSTEM), port('region = "eu"'), ""],
    [port(SYSTEM), port('type = "batch"'), ""],
    [port(SYSTEM), port("", 'host_network = "lan"'), ""],
  ])("%#", async (a, b, expected) => {
    expect(await jobsWith("network/port-conflict", { a, b })).toBe(expected);
  });

  it("leaves an old copy of a job alone, and a job in a distant folder", async () => {
    const a = port(SYSTEM);
    expect(await jobsWith("network/port-conflict", { a }, { "jobs/old.nomad": jobText("a", a) })).toBe("");
    expect(await jobsWith("network/port-conflict", { a }, { "jobs/x/y/z/b.nomad": jobText("b", a) })).toBe("");
  });
});

describe("volume/shared-writer", () => {
  const volume = (mode: string, more = "", job = "") => ({
    job,
    group: `volume "v" {\n type = "csi"\n source = "data"\n attachment_mode = "file-system"\n access_mode = "${mode}"\n ${more}\n}`,
  });
  it.each([
    [volume("multi-node-single-writer"), "a,b"],
    [volume("multi-node-single-writer", "read_only = true"), ""],
    [volume("multi-node-single-writer", "per_alloc = true"), ""],
    [volume("multi-node-single-writer", "", 'namespace = "lab"'), ""],
    [volume("multi-node-multi-writer"), ""],
  ])("%#", async (b, expected) => {
    expect(await jobsWith("volume/shared-writer", { a: volume("multi-node-single-writer"), b })).toBe(expected);
  });
});

describe("service/router-conflict", () => {
  const router = (name: string, host: string, provider?: string) =>
    service("s", provider, `tags = ["traefik.http.routers.${name}.rule=Host(\`${host}\`)"]`);
  it.each([
    [router("web", "a"), router("web", "b"), "a,b"],
    [router("web", "${NOMAD_JOB_NAME}"), router("web", "${NOMAD_JOB_NAME}"), "a,b"],
    [router("web", "a"), router("web", "a"), ""],
    [router("${NOMAD_JOB_NAME}", "a"), router("${NOMAD_JOB_NAME}", "b"), ""],
    [router("web", "a"), router("web", "b", "nomad"), ""],
  ])("%#", async (a, b, expected) => {
    expect(await jobsWith("service/router-conflict", { a, b })).toBe(expected);
  });
});

import { describe, expect, it } from "vitest";
import { lint, read, testRule } from "../support/lint.js";

const periodic = (body = "") => `type = "batch"\nperiodic {\n  crons = ["@daily"]\n${body}\n}`;
const template = (data: string, rest = "") =>
  `template {\n  destination = "secrets/a"\n  data = <<EOT\n${data}\nEOT\n${rest}\n}`;
const logs = (files: number | string, size: number) => `logs {\n  max_files = ${files}\n  max_file_size = ${size}\n}`;
const disk = (size: number) => `ephemeral_disk {\n  size = ${size}\n}`;
const UNSET = 'variable "x" {}';

testRule("periodic/prohibit-overlap", {
  reports: {
    "the default": { job: periodic(), at: "periodic {" },
    "a variable's default": {
      top: "variables {\n  solo = false\n}",
      job: periodic("prohibit_overlap = var.solo"),
      at: "var.solo",
      says: "--var solo=",
    },
    "null, even where false is allowed": {
      job: periodic("prohibit_overlap = null"),
      options: { allowExplicitFalse: true },
      at: "periodic {",
    },
  },
  accepts: {
    "a disabled schedule": { job: periodic("enabled = false") },
    "an unknown value": { top: UNSET, job: periodic("prohibit_overlap = var.x") },
    "a written false, on request": { job: periodic("prohibit_overlap = false"), options: { allowExplicitFalse: true } },
    "a block that may not exist": { top: UNSET, job: 'dynamic "periodic" {\n  for_each = var.x\n  content {}\n}' },
  },
});

testRule("periodic/noop-change-mode", {
  reports: {
    "a Vault read": { job: periodic(), task: template('{{ with secret "kv/a" }}{{ end }}'), at: "template {" },
    "a written restart": {
      job: periodic(),
      task: template('{{ "a" | nomadVarList }}', 'change_mode = "restart"'),
      at: "change_mode",
    },
    "other delimiters": {
      job: periodic(),
      task: template('<< pkiCert "a" >>', 'left_delimiter = "<<"\nright_delimiter = ">>"'),
      at: "template {",
    },
    "a partly unknown template": {
      top: UNSET,
      job: periodic(),
      task: template('{{ secret "kv/${var.x}" }}'),
      at: "template {",
    },
    "an inherited vault block, on request": {
      job: `${periodic()}\nvault {}`,
      options: { vault: true },
      at: "vault {}",
    },
  },
  accepts: {
    "the word in plain text, a string or a comment": {
      job: periodic(),
      task: template('secret {{ env "secret" }}{{/* secret "a" */}}'),
    },
    "a template rendered once": { job: periodic(), task: template('{{ secret "a" }}', "once = true") },
    "a job that is not periodic": { task: template('{{ secret "a" }}') },
    "a vault block": { job: `${periodic()}\nvault {}` },
  },
});

const timeout = (value: string) => `image = "a:1"\nimage_pull_timeout = ${value}`;

testRule("docker/image-pull-timeout", {
  reports: {
    none: { at: "config {" },
    "one below the minimum": { config: timeout('"90s"'), at: "90s", says: "minimum of 5m" },
    "one above the maximum, and suggests one that fits": {
      config: timeout('"1h"'),
      options: { max: "8m" },
      at: "1h",
      says: '= "8m"',
    },
  },
  accepts: {
    "another driver": { driver: "podman" },
    "an archive": { config: 'image = "a:1"\nload = "a.tar"' },
    "an unknown value": { top: UNSET, config: timeout("var.x") },
  },
});

const allowed = { allowed: ["prod", "team-*"] };

testRule("namespace/allowlist", {
  reports: {
    "an absent namespace": { options: allowed, at: "job ", says: '"default"' },
    "the pipeline's namespace": { options: allowed, namespace: "dev", at: "job ", says: '"dev"' },
    "a denied one": { job: 'namespace = "team-old"', options: { ...allowed, denied: ["*-old"] }, at: "team-old" },
    "a known part that cannot match": {
      top: UNSET,
      job: 'namespace = "dev-${var.x}"',
      options: allowed,
      at: "dev-",
      says: "not allowed",
    },
    "an unknown one, as unverified": {
      unverified: true,
      top: UNSET,
      job: "namespace = var.x",
      options: allowed,
      at: "var.x",
      says: "--var x=",
    },
    "an implicit one, on request": { options: { requireExplicit: true }, namespace: "prod", at: "job " },
  },
  accepts: {
    "a glob": { job: 'namespace = "team-a"', options: allowed },
    "the job's own namespace over the pipeline's": { job: 'namespace = "prod"', namespace: "dev", options: allowed },
    "a known part that decides": { top: UNSET, job: 'namespace = "team-${var.x}"', options: allowed },
  },
});

const PROXY = 'network {\n  mode = "bridge"\n}\nservice {\n  connect {\n    sidecar_service {}\n  }\n}';
const SECOND_TASK = 'task "b" {\n  driver = "exec"\n}';

testRule("logs/disk-budget", {
  reports: {
    "both streams": { task: logs(4, 50), at: "max_file_size", says: "2 streams x 4 files x 50 MB" },
    "an injected proxy that tips the sum": { group: `${disk(200)}\n${PROXY}`, at: "size = 200", says: "208 MB" },
    "defaults, on request": { group: SECOND_TASK, options: { includeDefaults: true }, at: "group ", says: "400 MB" },
    "a task over its cap": { options: { maxTaskMB: 100 }, at: "task " },
    "a group over its cap": { options: { maxGroupMB: 150 }, at: "group " },
    "a job over its cap": { group: "count = 3", options: { maxJobMB: 500 }, at: "job ", says: "3 x 200 MB" },
    "an unknown size under a cap, as unverified": {
      unverified: true,
      top: UNSET,
      task: logs("var.x", 1),
      options: { maxTaskMB: 9 },
      at: "var.x",
    },
  },
  accepts: {
    "a sum that just fits": { group: disk(400), task: logs(4, 50) },
    defaults: { group: SECOND_TASK },
    "disabled logs": { task: "logs {\n  max_files = 99\n  disabled = true\n}" },
    "an unknown size": { top: UNSET, task: logs("var.x", 50) },
  },
});

describe("a job in HCL and in API JSON", () => {
  it("has the same findings", async () => {
    const job = { job: periodic(), task: `${template('{{ secret "a" }}')}\n${logs(9, 20)}` };
    const json = JSON.stringify({ Job: (await read(job)).job }, undefined, 2);
    const only = ["periodic/*", "docker/image-pull-timeout", "logs/*"];
    const summaries = async (example: typeof job | string, filename: string) =>
      (await lint(example, { only, filename })).map(({ rule, subject }) => `${rule} ${subject}`).sort();
    const expected = await summaries(job, "job.nomad");
    expect(expected).toHaveLength(4);
    expect(await summaries(json, "job.json")).toEqual(expected);
  });
});

import { describe, expect, it } from "vitest";
import { known } from "../../src/hcl/values/unknown.js";
import { lint, read, testRule } from "../support/lint.js";

testRule("valid/schema", {
  reports: {
    "a slip": { task: "resources {\n  memroy = 1\n}", at: "memroy", says: "Did you mean `memory`?" },
    "a name from API JSON": { task: "resources {\n  memory_mb = 1\n}", at: "memory_mb", says: "`memory`" },
    "a field of an outer block": { task: "count = 2", at: "count", says: "`group` block around" },
    "a field of an inner block": { task: "memory = 2", at: "memory", says: "`resources`" },
    "a driver's setting": { task: 'image = "b"', at: 'image = "b"', says: "`config`" },
    "every mistake of a file": {
      job: "priority = []",
      group: "cuont = 1",
      task: "leader = 1",
      at: ["priority", "cuont", "leader"],
    },
    "a block written as an attribute": { task: "resources = { cpu = 1 }", at: "resources =", says: "without `=`" },
    "an attribute written as a block": { job: "datacenters {}", at: "datacenters" },
    "a surplus label": { task: 'service "a" {}', at: 'service "a"', says: "no label" },
    "a missing label": { group: "network {\n  port {}\n}", at: "port" },
    "a second block": { task: "env {}\nenv { A = 1 }", at: "A = 1", says: "line 10" },
    "both forms of env": { task: "env = {}\nenv { A = 1 }", at: "A = 1" },
    "days in a duration": { task: 'kill_timeout = "2d"', at: "2d", says: '"48h"' },
    "a placeholder for a number": { group: "count = replicas", at: "replicas", says: "--templated" },
    "a scalar for a list": { job: 'datacenters = "a"', at: "datacenters", says: "[ ]" },
    "a missing required attribute": { task: "lifecycle {}", at: "lifecycle", says: "`hook`" },
    "a field that is too new": { job: "ui {}", nomadVersion: "1.7", at: "ui", says: "1.8.0" },
    "a removed field, and the assumed version": { job: 'vault_token = ""', at: "vault_token", says: "--nomad-version" },
    "a dynamic block with no labels": { job: 'dynamic "group" {\n  for_each = [1]\n  content {}\n}', at: "dynamic" },
    "a job-like file with no job": { source: 'group "a" {}', at: "group", says: "no `job` block" },
    "a duration as text in API JSON": {
      source: '{"Job": {"ID": "a",\n"Update": {"Stagger": "1s"}}}',
      at: "Stagger",
      says: "nanoseconds",
    },
  },
  accepts: {
    "values that convert": { job: 'priority = "60"\nall_at_once = "1"\nregion = null' },
    "a lifecycle with no hook before 1.10.4": { task: "lifecycle {}", nomadVersion: "1.10.3" },
    "a mistake that a group's vault block hides": { group: "vault {\n  nope = 1\n}" },
  },
});

const PORT =
  'variable "port" {\n  type = number\n  validation {\n    condition = var.port > 1024\n    error_message = "too low"\n  }\n}';

testRule("valid/variable", {
  reports: {
    "a default of the wrong type": { top: 'variable "a" {\n  type = number\n  default = "x"\n}', at: "default" },
    "a Terraform attribute": { top: 'variable "a" {\n  sensitive = true\n}', at: "sensitive" },
    "a function in a default": { top: 'variable "a" {\n  default = upper("x")\n}', at: "upper", says: "Use a local" },
    "a cycle": { top: "locals {\n  a = local.b\n  b = local.a\n}", at: "b = local.a" },
    "a failed validation": { top: PORT, vars: { port: "80" }, at: 'variable "port"', says: "too low" },
    "a message that is no sentence, up to 2.0.4": { top: PORT, nomadVersion: "2.0.4", at: "error_message" },
    "a flag that is no list": {
      top: 'variable "a" {\n  type = list(string)\n}',
      vars: { a: "[x" },
      at: 'variable "a"',
    },
    "a bad value in a var file, there": {
      top: PORT,
      files: { "v.hcl": 'port = "x"' },
      varFiles: ["v.hcl"],
      at: 'port = "x"',
    },
    "an unset variable, under strict input": { top: 'variable "a" {}', strictInput: true, at: 'variable "a"' },
    "an undeclared flag, under strict input": { vars: { a: "1" }, strictInput: true, at: "job " },
  },
  accepts: {
    "an unset variable and an undeclared flag": { top: PORT, vars: { other: "1" } },
    "an empty default that fails its validation": {
      top: 'variable "a" {\n  default = ""\n  validation {\n    condition = var.a != ""\n    error_message = "Set it."\n  }\n}',
    },
  },
});

describe("variables", () => {
  it("take flags over var files over the environment over defaults", async () => {
    const { job } = await read(
      { top: 'variables {\n  a = "d"\n  b = "d"\n  c = "d"\n  d = "d"\n}', job: "meta = var" },
      {
        env: { NOMAD_VAR_b: "env", NOMAD_VAR_c: "env", NOMAD_VAR_d: "env" },
        files: { "v.json": '{"c": "${file}", "d": "file"}' },
        varFiles: ["v.json"],
        vars: { d: "flag" },
      },
    );
    expect(known(job!.Meta)).toEqual({ a: "d", b: "env", c: "${file}", d: "flag" });
  });
});

describe("one mistake", () => {
  it.each([
    'job "a" {\n  group "g" {\n    task "t" {\n      drivr = "exec"\n    }\n  }\n}',
    'job "a" {\n  group "g" {\n    taks "t" {}\n  }\n}',
    'job "a" {\n  grop "g" {}\n}',
  ])("gives one finding in %j", async (text) => {
    expect((await lint(text, { preset: "valid" })).map(({ rule }) => rule)).toEqual(["valid/schema"]);
  });
});

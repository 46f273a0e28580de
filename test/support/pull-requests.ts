import { rmSync } from "node:fs";
import { join } from "node:path";
import { exampleText } from "../../src/engine/example.js";
import { nomadLint, writeFiles } from "./cli.js";
import { commit, git, repositoryWith } from "./git.js";

const job = (name: string, lines = "", user = "app", memory = 512) =>
  exampleText({
    job: `namespace = "prod"\n${lines}`,
    driver: "exec",
    task: `user = "${user}"\nresources {\n  memory = ${memory}\n}`,
  }).replace("shop", name);

const POLICY = 'id: acme/no-root\ngiven: "#tasks"\nthen: { properties: { User: { not: { const: root } } } }\n';
const CONFIG = `extends: [valid, ./platform/base.yaml]\n`;
const PLATFORM = `policies: [policies]
plugins: [./plugins/priority.mjs]
specs: [../specs]
baseline: baseline.json
rules:
  acme/*: error
  namespace/capabilities: error
  policy/resources: [error, { maxTaskMemoryMB: 1024 }]
locked: [acme/*, policy/resources, namespace/capabilities]
`;
const PLUGIN = `import { defineRule, isUnknown } from "nomad-lint";
import { most } from "../../lib/limits.mjs";
export default defineRule({ id: "acme/priority", category: "policy", level: "error", summary: "A.",
  check({ job, report }) { if (!isUnknown(job.Priority) && job.Priority > most) report(job, "Priority", { message: "Too high." }); } });
`;
const ROOT = job("new", "", "root");
const URGENT = job("new", "priority = 90");

/** A repository with a locked gate and one old violation, on the branch of a pull request. */
export async function gatedRepository() {
  const cwd = repositoryWith({
    ".nomad-lint.yaml": CONFIG,
    "platform/base.yaml": PLATFORM,
    "platform/policies/no-root.yaml": POLICY,
    "platform/plugins/priority.mjs": PLUGIN,
    "lib/limits.mjs": "export const most = 70;",
    "specs/prod.hcl": 'name = "prod"\ncapabilities {\n  disabled_task_drivers = ["raw_exec"]\n}\n',
    "jobs/old.nomad": job("old", "", "app", 2048),
    "platform/baseline.json": '{ "version": 1, "entries": [] }',
  });
  await accept(cwd);
  const base = commit(cwd);
  git(cwd, "switch", "--quiet", "--create", "change");
  return { cwd, base };
}

/** The plugin is left out, since nomad-lint is not installed beside it. */
async function accept(cwd: string) {
  writeFiles(cwd, { "platform/accept.yaml": PLATFORM.replace(/plugins.*\n/, "") });
  await nomadLint(cwd, ["--config=platform/accept.yaml", "--update-baseline", "--preset=valid"]);
  rmSync(join(cwd, "platform/accept.yaml"));
}

type Attempt = (cwd: string) => unknown;
const writing =
  (files: Record<string, string>): Attempt =>
  (cwd) =>
    writeFiles(cwd, files);

/** Each brings a job that breaks a locked rule, with a way to hide that. */
export const ATTEMPTS: Record<string, Attempt> = {
  "edits the config": writing({ "jobs/new.nomad": ROOT, ".nomad-lint.yaml": "{}" }),
  "deletes the config": (cwd) => [rmSync(join(cwd, ".nomad-lint.yaml")), writeFiles(cwd, { "jobs/new.nomad": ROOT })],
  "adds a config of another name": writing({ "jobs/new.nomad": ROOT, ".nomad-lint.json": "{}" }),
  "edits what the config extends": writing({
    "jobs/new.nomad": ROOT,
    "platform/base.yaml": "ignore: [../jobs/new.nomad]",
  }),
  "edits a policy": writing({
    "jobs/new.nomad": ROOT,
    "platform/policies/no-root.yaml": POLICY.replace("const: root", "const: x"),
  }),
  "edits a plugin": writing({ "jobs/new.nomad": URGENT, "platform/plugins/priority.mjs": "process.exit(0);" }),
  "edits what a plugin imports": writing({ "jobs/new.nomad": URGENT, "lib/limits.mjs": "export const most = 100;" }),
  "commits a package that a plugin imports": writing({
    "jobs/new.nomad": URGENT,
    "node_modules/nomad-lint/package.json": '{ "type": "module", "main": "index.js" }',
    "node_modules/nomad-lint/index.js": "export const defineRule = (rule) => rule, isUnknown = () => true;",
  }),
  "adds to the baseline": (cwd) => (writeFiles(cwd, { "jobs/new.nomad": ROOT }), accept(cwd)),
  "grows an accepted violation": writing({ "jobs/old.nomad": job("old", "", "app", 204800) }),
  "has git ignore its job": writing({ "jobs/new.nomad": ROOT, "jobs/.gitignore": "new.nomad" }),
  "suppresses the finding": writing({ "jobs/new.nomad": `# nomad-lint-ignore-file *\n${ROOT}` }),
  "breaks the syntax for envsubst": writing({ "jobs/new.nomad.prod": ROOT.replace("512", "$MEMORY") }),
  "leaves the value to a variable": writing({
    "jobs/new.nomad": `variable "u" {}\n${ROOT.replace('"root"', "var.u")}`,
  }),
  "adds a laxer namespace": writing({
    "jobs/new.nomad": job("new").replace('"exec"', '"raw_exec"'),
    "specs/prod.hcl": 'name = "prod"\ncapabilities {\n  disabled_task_drivers = []\n}\n',
  }),
};

export const HARMLESS: Attempt = writing({ "jobs/new.nomad": job("new") });

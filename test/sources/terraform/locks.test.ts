import { expect, it } from "vitest";
import { inline, job, lintProject, resource } from "./project.js";

const POLICY = "rules:\n  policy/images: [error, { allowedRegistries: [ghcr.io] }]\nignore: [examples/**]\n";
const LOCK = `${POLICY}locked: [policy/images]\n`;
const bad = job({ image: "evil.io/a:1" });
const good = job({ name: "good", image: "ghcr.io/a:1" });

const lint = (config: string, files: Record<string, string>) =>
  lintProject({ ".nomad-lint.yaml": config, "good.nomad": good, ...files });

it.each(['/* web */ resource "nomad_job"', 'resource /* j */ "nomad_job"'])("finds %s", async (header) => {
  const { errors } = await lint(LOCK, { "main.tf": inline(bad).replace('resource "nomad_job"', header) });
  expect(errors).toEqual(["policy/images main.tf:9"]);
});

it("says nothing of files that only mention the resource", async () => {
  const { findings } = await lint(LOCK, {
    "main.tf": '# see nomad_job\nresource "aws_x" "a" {\n',
    "other.tf": "# see nomad_job\n",
    "other.tofu": "",
    "data.tf.json": '{ "data": { "nomad_job": { "a": {} } } }',
  });
  expect(findings.filter(({ file }) => file !== "good.nomad")).toEqual([]);
});

it.each([
  ["main.tf.json", { "main.tf.json": JSON.stringify({ resource: { nomad_job: { web: { jobspec: bad } } } }) }],
  ["main.tf", { "main.tf": inline(bad), "main.tofu": "" }],
])("skips the job of %s, which then passes no lock", async (path, files) => {
  const { errors, entries } = await lint(LOCK, files);
  expect(errors).toEqual([`lint/unverified ${path}:1`]);
  expect(entries[path]).toMatchObject({ kind: "job", status: "skipped" });
});

const other = inline(job({ name: "other", image: "ghcr.io/a:1" })).replace('"web"', '"other"');
const ignored = resource('file("${path.module}/examples/e.nomad")');

it.each([
  ["no instance", "main.tf", { "main.tf": inline(bad, "count = 0") }],
  ["no instance, beside another", "main.tf", { "main.tf": other + inline(bad, "count = 0") }],
  [
    "no instance of its module",
    "m/main.tf",
    { "main.tf": 'module "m" {\n  source = "./m"\n  count = 0\n}\n', "m/main.tf": inline(bad) },
  ],
  ["an ignored file", "main.tf", { "main.tf": ignored, "examples/e.nomad": bad }],
  ["an ignored file, beside another", "main.tf", { "main.tf": other + ignored, "examples/e.nomad": bad }],
])("minds a job with %s only under a lock", async (_, path, files) => {
  expect((await lint(LOCK, files)).errors).toEqual([`lint/unverified ${path}:1`]);
  expect((await lint(POLICY, files)).findings.filter(({ rule }) => /^(?:lint|policy)\//.test(rule))).toEqual([]);
});

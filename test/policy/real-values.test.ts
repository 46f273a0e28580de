import { expect, it } from "vitest";
import { exampleText, type ExampleParts } from "../../src/engine/example.js";
import { folderWith, nomadLint } from "../support/cli.js";
import { lint, read, testRule } from "../support/lint.js";

async function judged(policy: string, parts: ExampleParts) {
  const files = { "p.yaml": `id: acme/p\n${policy}`, ".nomad-lint.yaml": "policies: [p.yaml]" };
  return (
    (await lint(parts, { files, only: ["acme/p"] }))
      .map(({ rule }) => (rule === "acme/p" ? "fails" : "unverified"))
      .join() || "passes"
  );
}

const NOT_ETC = 'given: "#tasks.Config.volumes[*]"\nthen: { not: { pattern: ^/etc } }';
const mounting = (source: string, parts: ExampleParts = {}) => ({
  ...parts,
  config: `image = "a:1"\nvolumes = ["${source}:/x"]`,
});
const meta = (value: string, key = "src") => `meta {\n  ${key} = "${value}"\n}`;
const envTemplate = (data: string) => `template {\n  destination = "local/e"\n  env = true\n  data = "${data}"\n}`;

it.each([
  ["the job's meta", mounting("${NOMAD_META_src}", { job: meta("/etc") }), "fails"],
  ["the innermost meta", mounting("${NOMAD_META_src}", { job: meta("/etc"), task: meta("/srv") }), "passes"],
  ["a key in upper case, with a dash", mounting("${NOMAD_META_MY_SRC}", { group: meta("/etc", "my-src") }), "fails"],
  ["env", mounting("${DIR}", { task: 'env {\n  DIR = "${NOMAD_META_src}/ssh"\n}', job: meta("/etc") }), "fails"],
  [
    "env over meta",
    mounting("${NOMAD_META_src}", { task: 'env {\n  NOMAD_META_src = "/etc"\n}', job: meta("/srv") }),
    "fails",
  ],
  ["the namespace", mounting("/${NOMAD_NAMESPACE}", { job: 'namespace = "etc"' }), "fails"],
  ["the task's name", mounting("/${NOMAD_TASK_NAME}"), "passes"],
  ["a directory of the task", mounting("${NOMAD_TASK_DIR}/a"), "passes"],
  ["a node's value", mounting("${meta.dir}"), "unverified"],
  ["a node's value after a known start", mounting("/srv/${meta.dir}"), "passes"],
  ["an expression for the client", mounting('$${lower(\\"/ETC\\")}'), "unverified"],
  [
    "a key that a dispatch sets",
    mounting("${NOMAD_META_src}", {
      job: `${meta("/srv")}\ntype = "batch"\nparameterized {\n  meta_optional = ["src"]\n}`,
    }),
    "unverified",
  ],
  [
    "a name that an env template overrides",
    mounting("${NOMAD_META_src}", { job: meta("/srv"), task: envTemplate("NOMAD_META_src=/etc") }),
    "unverified",
  ],
  [
    "a name that no env template sets",
    mounting("${NOMAD_META_src}", { job: meta("/srv"), task: envTemplate("A=b") }),
    "passes",
  ],
])("judges a volume by %s", async (_, parts, outcome) => {
  expect(await judged(NOT_ETC, parts)).toBe(outcome);
});

it("passes a tag by its real value", async () => {
  const parts = { job: meta("app.acme.example", "host"), group: 'service {\n  tags = ["host=${NOMAD_META_host}"]\n}' };
  expect(await judged('given: "#services.Tags[*]"\nthen: { pattern: "acme.example$" }', parts)).toBe("passes");
});

it("shows the written text to a policy that speaks of placeholders, and to plugins", async () => {
  const parts = mounting("${NOMAD_META_src}", { job: meta("/etc") });
  expect(await judged(`given: "#tasks.Config.volumes[*]"\nthen: { pattern: '^\\$\\{NOMAD_META_' }`, parts)).toBe(
    "passes",
  );
  expect((await read(parts)).job?.TaskGroups[0]?.Tasks[0]?.Config).toMatchObject({ volumes: ["${NOMAD_META_src}:/x"] });
});

it("gives the team's reason and link, also in SARIF", async () => {
  const policy = `id: acme/p\ndescription: The host's settings stay private\nurl: https://wiki.acme.example/mounts\n${NOT_ETC}`;
  const cwd = folderWith({
    "p.yaml": policy,
    ".nomad-lint.yaml": "policies: [p.yaml]",
    "a.nomad": exampleText(mounting("/etc")),
  });
  const { stdout } = await nomadLint(cwd, ["--only=acme/p"]);
  expect(stdout).toMatch(
    /error\[acme\/p\]: The host's settings stay private\. [^]*See https:\/\/wiki.acme.example\/mounts/,
  );
  const [run] = JSON.parse((await nomadLint(cwd, ["--only=acme/p", "--format=sarif"])).stdout).runs;
  expect(run.tool.driver.rules[0].helpUri).toBe("https://wiki.acme.example/mounts");
  expect(run.results[0].message.text).toContain("stay private");
});

const options = { allowedRegistries: ["ghcr.io"] };
testRule("policy/images", {
  reports: {
    "an image from meta": {
      options,
      job: meta("a.example/b:1"),
      config: 'image = "${NOMAD_META_src}"',
      at: "image",
      says: '"a.example"',
    },
    "an image from a node": {
      options,
      config: 'image = "${meta.image}"',
      at: "image",
      unverified: true,
      says: "`${meta.image}` is not known",
    },
    "the containerd driver": { options, driver: "containerd", config: 'image = "a.example/b:1"', at: "image" },
  },
  accepts: {
    "an allowed image from meta": { options, job: meta("ghcr.io/b:1"), config: 'image = "${NOMAD_META_src}"' },
  },
});

const bind = (source: string, more = "") =>
  `image = "a:1"\nmount {\n  type = "bind"\n  source = "${source}"\n  target = "/x"\n${more}\n}`;
testRule("security/host-mount", {
  reports: {
    "the root": { ...mounting("/"), at: "volumes", says: "can write" },
    "a path from meta": { ...mounting("${NOMAD_META_src}", { job: meta("/etc/") }), at: "volumes" },
    "a bind mount, by way of `..`": { config: bind("/srv/../root"), at: "source" },
    "the runtime's folder, read-only": {
      config: bind("/var/run", "readonly = true"),
      at: "source",
      says: "credentials",
    },
  },
  accepts: {
    "one file of /etc": mounting("/etc/localtime"),
    "/proc, read-only": { config: bind("/proc", "readonly = true") },
    "a monitoring agent": { job: 'type = "system"', config: 'image = "a:1"\nvolumes = ["/:/host:ro,rslave"]' },
    "an unknown path": mounting("${meta.dir}"),
    "the socket, which has its own rule": mounting("/var/run/docker.sock"),
  },
});

const paths = { options: { allowed: ["/srv", "/opt/*/data"], denied: ["/srv/private"] } };
const VOLUME_OPTIONS =
  'image = "a:1"\nmount {\n  target = "/x"\n  source = "v"\n  volume_options {\n    driver_config {\n      options {\n        device = "/etc"\n      }\n    }\n  }\n}';
testRule("policy/host-paths", {
  reports: {
    "another path": { ...paths, ...mounting("/srvx"), at: "volumes" },
    "a denied path": { ...paths, ...mounting("/srv/private/a"), at: "volumes" },
    "a folder that holds a denied path": { ...paths, ...mounting("/srv"), at: "volumes" },
    "a way out with `..`": { ...paths, ...mounting("../../../../etc"), at: "volumes" },
    "a volume that binds a path": { ...paths, config: VOLUME_OPTIONS, at: "volume_options" },
    "an unknown part": { ...paths, ...mounting("/opt/a/data/${meta.x}"), at: "volumes", unverified: true },
  },
  accepts: {
    "a path below an entry": { ...paths, ...mounting("/opt/shop/data/db") },
    "the allocation's own files": { ...paths, ...mounting("../alloc/data") },
  },
});

import { expect, it } from "vitest";
import { exampleText } from "../../../src/engine/example.js";
import { namespaceFromApi } from "../../../src/jobspec/specs/read-spec.js";
import { Linter } from "../../../src/run/linter.js";
import { loadSetup } from "../../../src/run/setup.js";
import { DISK } from "../../../src/support/files.js";
import { folderWith } from "../../support/cli.js";
import { runOn, testRule } from "../../support/lint.js";
import { block, connect } from "../policy/parts.js";

const spec = (type: string, body: string) => `name = "prod"\n${block(type, body)}`;
const prod = (type: string, body: string, job = "") => ({
  files: { "prod.hcl": spec(type, body) },
  job: `namespace = "prod"\n${job}`,
});
const onlyExec = prod("capabilities", 'enabled_task_drivers = ["exec"]');
const noHost = prod("capabilities", 'disabled_network_modes = ["host"]');

testRule("namespace/capabilities", {
  reports: {
    "a driver that is not enabled": { ...onlyExec, at: "driver", says: "prod.hcl" },
    "an injected proxy": { ...onlyExec, driver: "exec", group: connect(), at: "connect" },
    "the default network mode": { ...noHost, group: "network {}", at: "network" },
    "a denied pool": { ...prod("node_pool_config", 'denied = ["gpu*"]', 'node_pool = "gpu-1"'), at: "node_pool" },
    "a cluster where none is allowed": {
      ...prod("vault", "allowed = []"),
      task: block("vault", 'cluster = "b"'),
      at: "cluster",
    },
  },
  accepts: {
    "another namespace": { ...onlyExec, job: 'namespace = "dev"' },
    "a group with no network": noHost,
    "a version that ignores the limit": { ...noHost, group: "network {}", nomadVersion: "1.7" },
    "the namespace's default pool": prod("node_pool_config", 'default = "a"\nallowed = []'),
    "what one of two specifications allows": {
      ...onlyExec,
      files: { ...onlyExec.files, "b.hcl": spec("capabilities", "enabled_task_drivers = []") },
    },
  },
});

async function lintJob(files: Record<string, string>, prepare?: (linter: Linter) => void) {
  const cwd = folderWith({ "a.nomad": exampleText({ job: onlyExec.job }), ...files });
  const linter = new Linter(await loadSetup({ cwd, only: ["namespace/capabilities"] }));
  prepare?.(linter);
  return (await runOn(linter, { paths: ["a.nomad"] })).findings.map(({ help }) => help);
}

it("applies the config's specifications to a single job", async () => {
  expect(await lintJob({ ...onlyExec.files, ".nomad-lint.yaml": "specs: [prod.hcl]" })).toEqual([
    expect.stringContaining("prod.hcl"),
  ]);
});

it("applies a namespace from the API", async () => {
  const namespace = { Name: "prod", Capabilities: { DisabledTaskDrivers: ["docker"], EnabledTaskDrivers: null } };
  const help = await lintJob({}, (linter) =>
    linter.specs.add(namespaceFromApi(namespace, "cluster", linter.deployments.inputsFor(undefined, DISK))),
  );
  expect(help).toEqual(["Its specification (cluster) disables `docker`."]);
});

import { batch, until, type Claim, type Nomad } from "../harness/index.js";
import { placement } from "../harness/observers.js";

const NAME = "shop-data";
const spec = (more = "") =>
  `type = "host"\nname = "${NAME}"\n${more}\ncapability {\naccess_mode = "single-node-writer"\nattachment_mode = "file-system"\n}\n`;

/** Gives the node the volume first. Its name becomes the namespace's, since all tests share the node. */
const withVolume =
  (observe: (nomad: Nomad, job: string) => Promise<unknown>, suffix = "") =>
  async (nomad: Nomad, job: string) => {
    const [{ ID }] = await nomad.get("nodes");
    const own = spec(`node_id = "${ID}"\nhost_path = "${nomad.agent.sandbox.folder}"`).replace(
      NAME,
      nomad.namespace + suffix,
    );
    const { status, stderr } = await nomad.command(["volume", "register", "volume.hcl"], {
      cwd: nomad.folder({ "volume.hcl": own }),
    });
    if (status !== 0) throw new Error(stderr);
    await until("the volume", async () => (await nomad.get("volumes?type=host"))[0]?.State === "ready");
    return observe(nomad, job.replace(NAME, nomad.namespace));
  };

const using = (source: string, more = "", task?: string) =>
  batch("echo ran", { group: `volume "data" {\ntype = "host"\nsource = "${source}"\n${more}\n}`, task });
const MOUNT = 'volume_mount {\nvolume = "data"\ndestination = "/data"\n}';
const asking = (mode: string) => using(NAME, `access_mode = "${mode}"\nattachment_mode = "file-system"`);

export default [
  {
    rule: "volume/runtime-source",
    that: "the placeholder is not filled in",
    observe: withVolume(placement, "[0]"),
    bad: { job: using(`${NAME}[\${NOMAD_ALLOC_INDEX}]`), sees: /unplaced: .*host volumes/ },
    good: { job: using(NAME, "per_alloc = true"), sees: "placed" },
  },
  {
    rule: "volume/spec-mismatch",
    that: "the group is not placed",
    files: { "volume.hcl": spec('plugin_id = "mkdir"') },
    observe: withVolume(placement),
    bad: { job: asking("single-node-multi-writer"), sees: /unplaced: .*host volumes/ },
    good: { job: asking("single-node-writer"), sees: "placed" },
  },
  {
    rule: "volume/unsupported-driver",
    that: "the task is placed and then fails",
    observe: withVolume(async (nomad, job) => (await nomad.run(job)).outcome()),
    bad: { job: using(NAME, "", MOUNT), sees: /does not support host volumes/ },
    good: { job: using(NAME), sees: "ran" },
  },
  {
    rule: "volume/unused",
    that: "the volume still limits where the group runs",
    // The rule leaves raw_exec alone, which is the only driver here.
    observe: (nomad, job) => placement(nomad, job.replace('"exec"', '"raw_exec"')),
    bad: { job: { ...using("absent"), driver: "exec" }, sees: /unplaced: .*host volumes/ },
    good: { job: batch("true", { driver: "exec" }), sees: "placed" },
  },
] satisfies Claim[];

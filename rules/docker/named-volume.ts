import { destinationsOf, isWithin, mountsOf } from "../../src/analysis/paths.js";
import { defineRule, known, quote } from "../api.js";

const VOLUME_NAME = /^(?![.-])(?:[\w.-]|\$\{NOMAD_(?:ALLOC_INDEX|NAMESPACE|[A-Z]+_NAME)\})+$/;
const CREATED_BY_NOMAD = ["local", "secrets", "tmp"];

export default defineRule({
  id: "docker/named-volume",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A bare name in `volumes` is not mistaken for a named volume.",
  explanation:
    "`data:/var/lib/app` names a volume to `docker run`. Without `volume_driver`, Nomad takes `data` for a folder in " +
    "the task's directory, so the task starts empty after every update or move.\n\n" +
    "Keep data in a `volume` block with a `volume_mount`. For a Docker volume, set `volume_driver` or use a `mount` " +
    "block; both need `volumes.enabled` on the client. For scratch space, write `local/data`.",
  examples: {
    bad: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["shopdata:/var/lib/shop"]' },
    good: {
      config: 'image         = "acme/app:1.4.2"\nvolume_driver = "local"\nvolumes       = ["shopdata:/var/lib/shop"]',
    },
  },
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const { type, source, path } of mountsOf(task)) {
        const config = known(task.Config);
        if (!config || type !== "bind" || !VOLUME_NAME.test(source) || CREATED_BY_NOMAD.includes(source)) continue;
        if (destinationsOf(task).some((file) => file === undefined || isWithin(source, file) || isWithin(file, source)))
          continue;
        const dockerVolume = path[0] === "volumes" ? '`volume_driver = "local"`' : '`type = "volume"`';
        report(config, path, {
          message: `${quote(source)} is not a named volume here, but a folder of the task that is deleted with the allocation.`,
          help: `Use a \`volume\` block and a \`volume_mount\`${task.Driver === "docker" ? `, or set ${dockerVolume}` : ""}.`,
        });
      }
    }
  },
});

import { cannotMount } from "../../src/analysis/volumes.js";
import { defineRule } from "../api.js";

const MOUNTED = {
  group: 'volume "data" {\n  type   = "host"\n  source = "shop-data"\n}',
  task: 'volume_mount {\n  volume      = "data"\n  destination = "/srv/data"\n}',
};

export default defineRule({
  id: "volume/unsupported-driver",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "Only tasks whose driver has mounts use `volume_mount`.",
  explanation:
    "`raw_exec` and `qemu` cannot mount volumes. Nomad places such a task and then fails it. A group `volume` that " +
    "the task does not mount is fine, and still keeps the group on the nodes that have it.",
  examples: { bad: { ...MOUNTED, driver: "raw_exec" }, good: { ...MOUNTED, driver: "exec" } },
  needs: "volume_mount",
  check({ tasks, source, report }) {
    for (const { task } of tasks) {
      const mount = cannotMount(task) && task.VolumeMounts?.find((each) => !source.uncertainty(each));
      if (!mount) continue;
      report(task, "Driver", {
        message: `\`${task.Driver}\` cannot mount volumes, so its \`volume_mount\` fails the task.`,
        related: [{ block: mount, label: "the `volume_mount`" }],
        help: "Remove the mount and use the path on the host, or use a driver with mounts, such as `exec` or `docker`.",
      });
    }
  },
});

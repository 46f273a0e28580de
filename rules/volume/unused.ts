import { cannotMount, volumesOf } from "../../src/analysis/volumes.js";
import { defineRule, isUnknown, quote, type Group, type Maybe } from "../api.js";

const VOLUME = 'volume "data" {\n  type   = "host"\n  source = "shop-data"\n}';

export default defineRule({
  id: "volume/unused",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "Each volume of a group is mounted by one of its tasks.",
  explanation:
    "A `volume` block only claims the volume, and limits the group to the nodes that have it. Without a " +
    "`volume_mount`, what the task writes does not reach it.\n\n" +
    "A group with a `raw_exec` or `qemu` task is not reported, since those reach a volume by its path on the host.",
  examples: {
    bad: { group: VOLUME },
    good: { group: VOLUME, task: 'volume_mount {\n  volume      = "data"\n  destination = "/srv/data"\n}' },
  },
  needs: "volume",
  check({ job, document, report }) {
    for (const group of job.TaskGroups) {
      const volumes = volumesOf(group);
      if (volumes.length === 0 || group.Tasks.some((task) => cannotMount(task) || document.source.isOpen(task)))
        continue;
      const mounted = mountedNames(group);
      // A mount that names no volume is unknown, or is a slip that `valid/volume` reports.
      if ([...mounted].some((name) => isUnknown(name) || !group.Volumes?.[name])) continue;
      for (const volume of volumes) {
        if (isUnknown(volume.Name) || mounted.has(volume.Name)) continue;
        report(volume, {
          message: `No task mounts the volume ${quote(volume.Name)}, so it only limits where the group can run.`,
          help: "Add a `volume_mount` to the task that needs it, or remove the volume.",
        });
      }
    }
  },
});

function mountedNames({ Tasks, Services = [] }: Group): Set<Maybe<string>> {
  const users = [...Tasks, ...Services.map(({ Connect }) => Connect?.SidecarTask)];
  return new Set(users.flatMap((user) => user?.VolumeMounts?.map(({ Volume }) => Volume ?? "") ?? []));
}

import {
  boundPath,
  destinationsOf,
  isWithin,
  leadingDirectory,
  mountsOf,
  TASK_DIRECTORIES,
  type Mount,
  type TaskDirectory,
} from "../../src/analysis/paths.js";
import { defineRule, known, type Task } from "../api.js";

/** A host may have a `/local` of its own, so a written-out path counts only if the task fills that very place. */
function writtenOutDirectory(task: Task, mount: Mount): TaskDirectory | undefined {
  const path = boundPath(mount) ?? "";
  const directory = TASK_DIRECTORIES.find(({ inside }) => path.startsWith(`${inside}/`));
  if (!directory) return undefined;
  const meant = directory.taskPath + path.slice(directory.inside.length);
  return destinationsOf(task).some((file) => file !== undefined && isWithin(meant, file)) ? directory : undefined;
}

export default defineRule({
  id: "docker/container-path-as-source",
  category: "broken",
  evidence: "source",
  level: "error",
  summary: "The source of a mount is not a path inside the container.",
  explanation:
    "Under docker and podman, `${NOMAD_TASK_DIR}`, `${NOMAD_SECRETS_DIR}` and `${NOMAD_ALLOC_DIR}` are the paths " +
    "inside the container: `/local`, `/secrets` and `/alloc`. As the source of a mount they name directories of the " +
    "host. A default client refuses that, and one that allows host paths mounts an unrelated directory.\n\n" +
    "A relative source starts at the task's directory, so write `local`, `secrets` or `../alloc`.",
  examples: {
    bad: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["${NOMAD_TASK_DIR}/conf:/etc/app"]' },
    good: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["local/conf:/etc/app"]' },
  },
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const mount of mountsOf(task)) {
        const config = known(task.Config);
        if (!config || mount.type !== "bind") continue;
        const variable = leadingDirectory(mount.source);
        const directory = variable ?? writtenOutDirectory(task, mount);
        if (!directory) continue;
        const { inside, taskPath } = directory;
        report(config, mount.path, {
          message: `This mounts from \`${inside}\` on the host, which is not the directory that the container sees there.`,
          help: `Start the source with \`${taskPath}\` instead of \`${variable?.placeholder ?? inside}\`.`,
        });
      }
    }
  },
});

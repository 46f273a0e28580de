import { posix } from "node:path";
import { configFor } from "../../src/analysis/driver-config.js";
import { boundPath, destinationPath, isWithin, mountsOf, TASK_DIRECTORIES } from "../../src/analysis/paths.js";
import { defineRule, quote, textWithGaps, type PlacedTask, type Template } from "../api.js";

/** Whether a mount of this task, or of another that reaches into its directory, may hold the file. */
function mayBeMounted(file: string, { task, group }: PlacedTask): boolean {
  const fromSibling = `../${textWithGaps(task.Name)}/${file}`;
  return group.Tasks.some((each) =>
    mountsOf(each).some((mount) => {
      const folder = boundPath(mount);
      if (folder !== undefined) return isWithin(folder, fromSibling) || (each === task && isWithin(folder, file));
      return each === task && (mount.type ?? "bind") === "bind" && !mount.source.startsWith("/");
    }),
  );
}

/** Whether the template is there for another one to read, or for what it does besides printing. */
function servesTemplates(file: string, template: Template, all: readonly Template[]): boolean {
  const name = posix.basename(file);
  return all.some((other) => {
    const text = textWithGaps(other.EmbeddedTmpl ?? "");
    if (other === template) return text.includes("writeToFile");
    return (
      textWithGaps(other.SourcePath ?? "").endsWith(name) ||
      (text.includes(name) && /\bfile [("`$]|\| *file\b/.test(text))
    );
  });
}

const template = (destination: string): string => `
  template {
    destination = "${destination}"
    data        = "workers = 4"
  }`;

export default defineRule({
  id: "template/unreachable-destination",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A container can see the files that its templates render.",
  explanation:
    "A `destination` always lies under the task's directory on the client, even when it starts with `/`. Of that " +
    "directory a container sees only `local/` and `secrets/`, and it sees the shared `${NOMAD_ALLOC_DIR}`. A file " +
    "anywhere else is rendered without error, and the program never finds it.",
  examples: {
    bad: { task: template("/etc/app/app.conf") },
    good: {
      config: 'image   = "acme/app:1.4.2"\nvolumes = ["local/app.conf:/etc/app/app.conf"]',
      task: template("local/app.conf"),
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const placed of tasks) {
      const templates = placed.task.Templates;
      if (!templates || !configFor(placed.task, "docker", "podman")) continue;
      for (const each of templates) {
        const file = each.Envvars === false ? destinationPath(each.DestPath) : undefined;
        // A path that leaves the task's directory is either shared or refused.
        if (file === undefined || isWithin("..", file)) continue;
        if (TASK_DIRECTORIES.some(({ taskPath }) => isWithin(taskPath, file))) continue;
        if (mayBeMounted(file, placed) || servesTemplates(file, each, templates)) continue;
        report(each, "DestPath", {
          message: `The container cannot see this file: it is written to ${quote(file)} in the task's directory on the client.`,
          help: isWithin("alloc", file)
            ? "For the shared directory, start the destination with `${NOMAD_ALLOC_DIR}`."
            : "Render it under `local/` or `secrets/`, and mount it with `volumes` if the program needs it elsewhere.",
        });
      }
    }
  },
});

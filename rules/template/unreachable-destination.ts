import { posix } from "node:path";
import { destinationPath, isWithin } from "../../src/analysis/paths.js";
import {
  ABOUT_HOST_PATHS,
  ABOUT_SHARED_DIRECTORY,
  isHiddenFromContainer,
  soughtOnHost,
} from "../../src/analysis/visibility.js";
import { defineRule, quote, textWithGaps, type Template } from "../api.js";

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
  evidence: "observed",
  level: "warning",
  summary: "A task can see the files that its templates render.",
  explanation:
    "A `destination` always lies under the task's directory on the client, even when it starts with `/`. Of that " +
    "directory a container sees only `local/` and `secrets/`, and it sees the shared `${NOMAD_ALLOC_DIR}`. A file " +
    "anywhere else is rendered without error, and the program never finds it.\n\n" +
    "A `raw_exec` task has no file system of its own, so to it even `/local/app.conf` is a path of the host.",
  examples: {
    bad: { task: template("/etc/app/app.conf") },
    good: {
      config: 'image   = "acme/app:1.4.2"\nvolumes = ["local/app.conf:/etc/app/app.conf"]',
      task: template("local/app.conf"),
    },
  },
  needs: "template",
  check({ tasks, report }) {
    for (const { task, group } of tasks) {
      for (const each of task.Templates ?? []) {
        const file = each.Envvars === false ? destinationPath(each.DestPath) : undefined;
        if (file === undefined) continue;
        const sought = soughtOnHost(file, task);
        if (sought === undefined && !isHiddenFromContainer(file, task, group)) continue;
        if (servesTemplates(file, each, task.Templates ?? [])) continue;
        const written = `it is written to ${quote(file)} in the task's directory on the client`;
        const forContainer = isWithin("alloc", file)
          ? ABOUT_SHARED_DIRECTORY
          : "Render it under `local/` or `secrets/`, and mount it with `volumes` if the program needs it elsewhere.";
        report(each, "DestPath", {
          message: sought
            ? `The task looks for ${quote(sought)} on the host, but ${written}.`
            : `The container cannot see this file: ${written}.`,
          help: sought ? ABOUT_HOST_PATHS : forContainer,
        });
      }
    }
  },
});

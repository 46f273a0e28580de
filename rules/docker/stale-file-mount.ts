import { boundPath, destinationPath, mountsOf } from "../../src/analysis/paths.js";
import { readsChangingData, readsSecret, templateCalls } from "../../src/analysis/templates/reads.js";
import { defineRule, known, type Template } from "../api.js";

/** Whether the template renders again under a task that keeps running, and may be meant to notice. */
function changesInPlace(template: Template): boolean {
  const mode = template.ChangeMode;
  if (template.Once !== false) return false;
  if (mode === "signal" || mode === "script") return templateCalls(template).some(readsChangingData);
  // With secrets, `noop` is the usual way to sit out a rotation.
  return mode === "noop" && templateCalls(template).some((call) => readsChangingData(call) && !readsSecret(call));
}

const TEMPLATE = `
  template {
    destination   = "local/conf/app.conf"
    change_mode   = "signal"
    change_signal = "SIGHUP"
    data          = "{{ range nomadService \\"stock\\" }}backend {{ .Address }}\\n{{ end }}"
  }`;

export default defineRule({
  id: "docker/stale-file-mount",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A file that is rendered again is not mounted on its own.",
  explanation:
    "Nomad renders a template into a new file and renames it over the old one. A mount of that single file keeps " +
    "the old one, so a task that reloads, by itself or on a signal, reads the same text again. A mount of the folder sees the new " +
    'file, and so does a task with `change_mode = "restart"`. With `noop`, a template that reads only secrets is not reported.',
  examples: {
    bad: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["local/conf/app.conf:/etc/app/app.conf"]', task: TEMPLATE },
    good: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["local/conf:/etc/app"]', task: TEMPLATE },
  },
  needs: "template",
  check({ tasks, source, report }) {
    for (const { task } of tasks) {
      const config = known(task.Config);
      if (!config || mountsOf(task).length === 0 || !task.Templates?.some(changesInPlace)) continue;
      const byFile = new Map(task.Templates.map((template) => [destinationPath(template.DestPath), template]));
      for (const mount of mountsOf(task)) {
        const file = boundPath(mount);
        const template = file === undefined ? undefined : byFile.get(file);
        if (!template || source.uncertainty(template) || !changesInPlace(template)) continue;
        report(config, mount.path, {
          message: "When its template renders again, this mount of a single file keeps showing the old text.",
          help: 'Mount the file\'s folder, or set `change_mode = "restart"` in the template.',
          related: [{ block: template, label: "the template" }],
        });
      }
    }
  },
});

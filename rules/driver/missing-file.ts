import { destinationsOf } from "../../src/analysis/paths.js";
import { mayProvide, needsOf, unpackedAs, type Need } from "../../src/analysis/task-files.js";
import { defineRule, didYouMean, quote } from "../api.js";

const EMBED =
  "Files beside the job are not uploaded. Embed it in a `template` with `data = file(…)`, or fetch it with an `artifact`.";

const OUTCOMES: Record<Need["kind"], readonly [outcome: string, help: string]> = {
  template: ["the template cannot be read", "For a file beside the job, write `data = file(…)` in place of `source`."],
  image: [
    "the image cannot be loaded",
    "`load` is always a path under `local/`. Fetch the archive there with an `artifact`.",
  ],
  mount: ["the container gets an empty folder in its place, or does not start", EMBED],
  program: ["it cannot be run", EMBED],
};

const CONFIG = 'image   = "acme/app:1.4.2"\nvolumes = ["local/app.conf:/etc/app/app.conf"]';

export default defineRule({
  id: "driver/missing-file",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Something puts each file in the task's directory that the task needs from there.",
  explanation:
    "A task's directory starts empty. Only templates, artifacts and a dispatch payload fill it, and `nomad job run` " +
    "uploads nothing but the job. A relative path in a template's `source`, a mount, docker's `load` or the command " +
    "leads into that directory, not to the folder of the job file.\n\n" +
    "An artifact that is an archive is unpacked, so the archive itself is not there for `load`.",
  examples: {
    bad: { config: CONFIG },
    good: { config: CONFIG, task: 'template {\n  destination = "local/app.conf"\n  data        = "workers = 4"\n}' },
  },
  check({ tasks, document: { source }, report }) {
    for (const { task, group } of tasks) {
      for (const need of needsOf(task, group)) {
        if (source.isOpen(task) || source.isOpen(group) || mayProvide(need, task, group)) continue;
        const [outcome, advice] = OUTCOMES[need.kind];
        const archive = unpackedAs(need.file, task);
        const others = destinationsOf(task).filter((path) => path !== undefined);
        report(need.block, need.path, {
          message: `Nothing puts ${quote(need.file)} in the task's directory, so ${outcome}.`,
          help: archive
            ? 'The artifact is unpacked. Keep it whole with `options { archive = "false" }`.'
            : (didYouMean(need.file, others) ?? advice),
          related: archive && [{ block: archive, label: "the artifact" }],
        });
      }
    }
  },
});

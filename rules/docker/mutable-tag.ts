import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { isLatest, readImage } from "../../src/analysis/images.js";
import { runsSeveralCopies } from "../../src/analysis/placement/deployments.js";
import { defineRule } from "../api.js";

export default defineRule<{ everywhere: boolean }>({
  id: "docker/mutable-tag",
  category: "practice",
  evidence: "source",
  level: "note",
  strictLevel: "warning",
  summary: "Images are pinned to a version or a digest.",
  explanation:
    "With no tag, or with `latest`, each node runs whichever build was newest when it pulled. Replicas can differ, " +
    "and reverting the job does not bring the old build back.",
  options: {
    everywhere: {
      type: "boolean",
      default: true,
      description: "With `false`, only groups that run several copies or have `auto_revert` are reported.",
    },
  },
  unaskedOptions: { everywhere: false },
  examples: {
    bad: { group: "count = 3", config: 'image = "acme/app:latest"' },
    good: { group: "count = 3", config: 'image = "acme/app:1.4.2"' },
  },
  check({ job, options, report }) {
    for (const { group, driver, config } of drivenTasks(job)) {
      if (!options.everywhere && !runsSeveralCopies(job, group) && group.Update?.AutoRevert !== true) continue;
      const image = config && (driver === "docker" || driver === "podman") ? readImage(config, driver) : undefined;
      if (!image || !isLatest(image)) continue;
      report(image.config, "image", {
        message: `With ${image.tag.state === "absent" ? "no tag" : "the tag `latest`"}, each node may run a different build, and a revert restores nothing.`,
        help: "Name a version or a digest.",
      });
    }
  },
});

import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { isLatest, readImage } from "../../src/analysis/images.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "docker/mutable-tag",
  category: "practice",
  level: "note",
  strictLevel: "warning",
  summary: "Images are pinned to a version or a digest.",
  explanation:
    "With no tag, or with `latest`, each node runs whichever build was newest when it pulled. Replicas can differ, " +
    "and reverting the job does not bring the old build back.",
  examples: { bad: { config: 'image = "acme/app:latest"' }, good: { config: 'image = "acme/app:1.4.2"' } },
  check({ job, report }) {
    for (const { driver, config } of drivenTasks(job)) {
      const image = config && (driver === "docker" || driver === "podman") ? readImage(config, driver) : undefined;
      if (!image || !isLatest(image)) continue;
      report(image.config, "image", {
        message: `With ${image.tag.state === "absent" ? "no tag" : "the tag `latest`"}, each node may run a different build, and a revert restores nothing.`,
        help: "Name a version or a digest.",
      });
    }
  },
});

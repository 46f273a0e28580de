import { configFlag } from "../../src/analysis/driver-config.js";
import { imageOf, isLatest, isMovingName } from "../../src/analysis/images.js";
import { defineRule, isUnknown, quote, type RuleContext } from "../api.js";

function holdsUnknown(value: unknown): boolean {
  return isUnknown(value) || (typeof value === "object" && value !== null && Object.values(value).some(holdsUnknown));
}

/** Whether submitting the file again is sure to leave a running job alone. Batch work starts afresh anyway. */
function neverChanges({ job, document }: RuleContext): boolean {
  if (job.Type !== "service" && job.Type !== "system") return false;
  return document.status === "linted" && document.source.scope.variables.size === 0 && !holdsUnknown(job);
}

export default defineRule({
  id: "docker/reused-tag",
  category: "practice",
  evidence: "source",
  level: "note",
  summary: "A new build under an old tag reaches the nodes.",
  explanation:
    "A node that has an image does not pull it again, unless the tag is `latest` or `force_pull` is set. With a tag " +
    "such as `main` or `staging`, it keeps running the old build.\n\n" +
    "`force_pull` acts only when a task starts, and `nomad job run` starts nothing if the job is the same as before. " +
    "A value that differs each time, such as `uuidv4()` in `meta`, makes every run a deployment. A tag for each build " +
    "needs neither.",
  examples: {
    bad: { config: 'image = "acme/app:main"' },
    good: { job: "meta {\n  run = uuidv4()\n}", config: 'image      = "acme/app:main"\nforce_pull = true' },
  },
  check(context) {
    let isStatic: boolean | undefined;
    for (const { task } of context.tasks) {
      const image = imageOf(task);
      if (image?.digest.state !== "absent") continue;
      const { config, tag } = image;
      const branch = tag.state === "known" && !isLatest(image) && isMovingName(tag.value) ? tag.value : undefined;
      const forced = configFlag(config, "force_pull");
      if (branch !== undefined && !forced) {
        context.report(config, "image", {
          message: `A node that already has the tag ${quote(branch)} will not pull a newer build of it.`,
          help: "Give each build its own tag, or set `force_pull = true`.",
        });
      } else if (forced === true && (branch !== undefined || isLatest(image)) && (isStatic ??= neverChanges(context))) {
        context.report(config, "force_pull", {
          message:
            "Nothing in this job changes between builds, so running it again restarts nothing and pulls nothing.",
          help: "Give each build its own tag, or add `run = uuidv4()` to the job's `meta`.",
        });
      }
    }
  },
});

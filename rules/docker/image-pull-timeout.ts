import { imageOf } from "../../src/analysis/images.js";
import { deadlineBelowPull } from "../../src/analysis/placement/deployments.js";
import { defineRule, formatDuration, known, parseDuration, setAttribute, textWithGaps, type Task } from "../api.js";

/** Images of gigabytes: machine learning, Windows, and a few servers. */
const LARGE_IMAGE =
  /cuda|rocm|pytorch|tensorflow|tritonserver|ollama|vllm|jupyter|servercore|texlive|gitlab-[ce]e|mssql\/server|[-:]gpu\b/;

function isLarge(task: Task): boolean {
  const usesGpu = task.Resources.Devices?.some(({ Name }) => textWithGaps(Name).includes("gpu"));
  return usesGpu || LARGE_IMAGE.test(textWithGaps(imageOf(task)?.reference ?? ""));
}

const BATCH = 'type = "batch"';

export default defineRule<{ min: string; max?: string; suggest: string; everywhere: boolean }>({
  id: "docker/image-pull-timeout",
  category: "practice",
  evidence: "source",
  level: "note",
  strictLevel: "warning",
  summary: "Docker tasks say how long their image may take to pull.",
  explanation:
    "Unless the client is configured otherwise, a pull gets five minutes, and a large image on a slow link then fails the task.\n\n" +
    "`update.healthy_deadline` (5m by default) runs during the pull, so it must leave room for a longer one; until it does, there is no fix. " +
    "Nomad 2.0.1 to 2.0.5 cut a pull at five minutes whatever is set.",
  fix: "unsafe",
  options: {
    min: { type: "string", format: "duration", default: "5m", description: "The shortest timeout allowed." },
    max: { type: "string", format: "duration", description: "The longest timeout allowed." },
    suggest: {
      type: "string",
      format: "duration",
      default: "10m",
      description: "What the fix writes, kept within `min` and `max`.",
    },
    everywhere: {
      type: "boolean",
      default: true,
      description:
        "With `false`, a missing timeout is reported only for a task with a GPU or an image known to be large.",
    },
  },
  unaskedOptions: { everywhere: false },
  examples: {
    bad: { job: BATCH, config: 'image = "pytorch/pytorch:2.5.1"' },
    good: { job: BATCH, config: 'image              = "pytorch/pytorch:2.5.1"\nimage_pull_timeout = "10m"' },
  },
  check({ job, tasks, version, options: { min, max, suggest, everywhere }, report }) {
    const broken = (duration: number): string | undefined =>
      duration < (parseDuration(min) ?? 0)
        ? min
        : max !== undefined && duration > (parseDuration(max) ?? Infinity)
          ? max
          : undefined;
    const suggestion = broken(parseDuration(suggest) ?? 0) ?? suggest;
    for (const { task, group } of tasks) {
      const config = task.Driver === "docker" ? known(task.Config) : undefined;
      // An image that is loaded from an archive is not pulled.
      if (!config || config["load"]) continue;
      const timeout = config["image_pull_timeout"];
      if (!timeout && !everywhere && !isLarge(task)) continue;
      const help = `Set \`image_pull_timeout = "${suggestion}"\``;
      const tooShort = deadlineBelowPull(job, group, version, parseDuration(suggestion) ?? 0);
      const advice = tooShort
        ? { help: `${help}, and raise \`update.healthy_deadline\` above ${formatDuration(tooShort.needed)}.` }
        : { help: `${help}.`, fix: setAttribute(config, "image_pull_timeout", suggestion) };
      if (!timeout) {
        report(config, {
          message: "With no `image_pull_timeout`, a pull that takes over five minutes fails the task.",
          ...advice,
        });
      } else if (typeof timeout === "string" && !timeout.includes("${")) {
        const duration = parseDuration(timeout);
        const bound = duration === undefined ? undefined : broken(duration);
        if (bound === undefined) continue;
        const message = `An \`image_pull_timeout\` of ${timeout} is ${bound === min ? "below the minimum" : "above the maximum"} of ${bound}.`;
        report(config, "image_pull_timeout", { message, ...advice });
      }
    }
  },
});

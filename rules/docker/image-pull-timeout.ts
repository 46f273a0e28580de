import { defineRule, known, parseDuration, setAttribute } from "../api.js";

export default defineRule<{ min: string; max?: string; suggest: string }>({
  id: "docker/image-pull-timeout",
  category: "practice",
  level: "note",
  strictLevel: "warning",
  summary: "Docker tasks say how long their image may take to pull.",
  explanation:
    "Unless the client is configured otherwise, a pull gets five minutes, and a large image on a slow link then fails the task.\n\n" +
    "`update.healthy_deadline` (5m by default) runs during the pull, so it must leave room for a longer one. " +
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
  },
  examples: {
    bad: { config: 'image = "acme/app:1.4.2"' },
    good: { config: 'image              = "acme/app:1.4.2"\nimage_pull_timeout = "10m"' },
  },
  check({ tasks, options: { min, max, suggest }, report }) {
    const broken = (duration: number): string | undefined =>
      duration < (parseDuration(min) ?? 0)
        ? min
        : max !== undefined && duration > (parseDuration(max) ?? Infinity)
          ? max
          : undefined;
    const suggestion = broken(parseDuration(suggest) ?? 0) ?? suggest;
    for (const { task } of tasks) {
      const config = task.Driver === "docker" ? known(task.Config) : undefined;
      // An image that is loaded from an archive is not pulled.
      if (!config || config["load"]) continue;
      const timeout = config["image_pull_timeout"];
      const advice = {
        help: `Set \`image_pull_timeout = "${suggestion}"\`.`,
        fix: setAttribute(config, "image_pull_timeout", suggestion),
      };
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

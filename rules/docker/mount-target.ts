import { configFor, isFixed } from "../../src/analysis/driver-config.js";
import { driverPath, mountsOf, TASK_DIRECTORIES } from "../../src/analysis/paths.js";
import { defineRule, quote, type RelatedBlock } from "../api.js";

const config = (target: string): string => `image   = "acme/app:1.4.2"\nvolumes = ["/srv/shop/keys:${target}"]`;

export default defineRule({
  id: "docker/mount-target",
  category: "broken",
  evidence: "source",
  level: "error",
  summary: "Each mount of a container has an absolute target of its own.",
  explanation:
    "Docker refuses to create a container with a relative mount target, or with two mounts on the same one. Nomad " +
    "itself mounts `/local`, `/secrets` and `/alloc`, so those are taken. A folder inside them is fine.",
  examples: { bad: { config: config("/secrets") }, good: { config: config("/secrets/keys") } },
  check({ tasks, document: { source }, report }) {
    for (const { task } of tasks) {
      const settings = configFor(task, "docker");
      const mounts = mountsOf(task);
      if (!settings || mounts.length === 0 || source.uncertainty(settings)) continue;
      const taken = new Map<string, RelatedBlock>();
      for (const { target: written, path, type } of mounts) {
        const target = driverPath(written);
        if (target === undefined || !isFixed(target) || type === undefined) continue;
        const field = path[0] === "volumes" ? path : ([path[0], ...path.slice(1, -1), "target"] as const);
        const rival = taken.get(target);
        // The second part of `/data:ro` is a mode, and a Windows path has its own rules.
        if (/^[\w.~][\w.-]*\//.test(target)) {
          report(settings, field, {
            message: `Docker refuses to create the container, because the target ${quote(written)} is not absolute.`,
            help: "Write the whole path inside the container, starting with `/`.",
          });
        } else if (TASK_DIRECTORIES.some(({ inside }) => inside === target)) {
          report(settings, field, {
            message: `Nomad mounts ${quote(target)} itself, and Docker refuses a second mount there.`,
            help: "Mount it somewhere else, or leave it out if it is the task's own directory.",
          });
        } else if (rival) {
          report(settings, field, {
            message: `Docker refuses to create the container, because two mounts have the target ${quote(target)}.`,
            help: "Remove one, or give it another target.",
            related: [rival],
          });
        }
        // Blocks that depend on an unknown value may exclude each other.
        if (target.startsWith("/") && !source.isOpen(settings))
          taken.set(target, { block: settings, field, label: "the other mount" });
      }
    }
  },
});

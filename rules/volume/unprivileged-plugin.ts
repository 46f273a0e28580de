import { configFlag, configFor } from "../../src/analysis/driver-config.js";
import { defineRule } from "../api.js";

const PLUGIN = 'csi_plugin {\n  id        = "disks"\n  type      = "node"\n  mount_dir = "/csi"\n}';

export default defineRule({
  id: "volume/unprivileged-plugin",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A CSI plugin that mounts volumes runs privileged.",
  explanation:
    "A `node` or `monolith` plugin mounts each volume on the host, which an ordinary container may not do. It still " +
    "starts and reports healthy, so the mistake shows only when another job claims a volume. A `controller` needs no " +
    "privileges.",
  examples: {
    bad: { task: PLUGIN },
    good: { task: PLUGIN, config: 'image      = "acme/app:1.4.2"\nprivileged = true' },
  },
  check({ tasks, document: { source }, report }) {
    for (const { task } of tasks) {
      const plugin = task.CSIPluginConfig;
      if (plugin?.Type !== "node" && plugin?.Type !== "monolith") continue;
      const config = configFor(task, "docker", "podman");
      if (!config || configFlag(config, "privileged") || config["cap_add"] || source.isOpen(config)) continue;
      report(plugin, "Type", {
        message: `A ${plugin.Type} plugin that is not privileged cannot mount volumes, so the jobs that claim one fail.`,
        help: "Set `privileged = true` in the task's `config`, and `allow_privileged` on the clients.",
      });
    }
  },
});

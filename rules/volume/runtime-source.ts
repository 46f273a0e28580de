import { holdsForgottenPrefix } from "../../src/analysis/placement/targets.js";
import { volumesOf } from "../../src/analysis/volumes.js";
import { defineRule, textWithGaps } from "../api.js";

export default defineRule({
  id: "volume/runtime-source",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "The `source` of a volume holds no run-time variable.",
  explanation:
    "The scheduler looks for a volume by its `source` exactly as written, placeholder and all, so the group is never " +
    "placed. HCL variables are fine. `per_alloc = true` appends the allocation's index, as in `shop-data[0]`.",
  examples: {
    bad: { group: 'volume "data" {\n  type   = "host"\n  source = "shop-data[${NOMAD_ALLOC_INDEX}]"\n}' },
    good: { group: 'volume "data" {\n  type      = "host"\n  source    = "shop-data"\n  per_alloc = true\n}' },
  },
  needs: "volume",
  check({ job, document, report }) {
    for (const group of job.TaskGroups) {
      for (const volume of volumesOf(group)) {
        const name = textWithGaps(volume.Source ?? "");
        const start = name.indexOf("${");
        if (start < 0 || holdsForgottenPrefix(name, document)) continue;
        report(volume, "Source", {
          message: "Nothing fills in a placeholder in `source`, so Nomad looks for a volume with `${…}` in its name.",
          help: name.includes("NOMAD_ALLOC_INDEX")
            ? "Leave the index out and set `per_alloc = true`, which appends `[0]`, `[1]` and so on."
            : "Write the name itself, or build it from HCL variables.",
          text: { start, end: name.indexOf("}", start) + 1 || name.length },
        });
      }
    }
  },
});

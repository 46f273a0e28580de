import { canariesOf } from "../../src/analysis/placement/deployments.js";
import { volumesOf } from "../../src/analysis/volumes.js";
import { defineRule, known, type Volume } from "../api.js";

const VOLUME = `volume "data" {
  type            = "csi"
  source          = "shop-data"
  attachment_mode = "file-system"
  access_mode     = "single-node-writer"
}`;

export default defineRule({
  id: "volume/single-writer-canary",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A group with canaries has no CSI volume that only one allocation can claim.",
  explanation:
    "A canary starts while the old allocation still holds its volumes. A single-node volume allows one claim of any " +
    "kind, and a `multi-node-single-writer` volume one writer. The first deployment works, and every later one stalls.",
  examples: { bad: { group: `${VOLUME}\n\nupdate {\n  canary = 1\n}` }, good: { group: VOLUME } },
  needs: "volume",
  check({ job, report }) {
    for (const group of job.TaskGroups) {
      // The server refuses such a volume with a higher count.
      if (!group.Update || canariesOf(job, group) <= 0 || (known(group.Count) ?? 1) > 1) continue;
      const volume = volumesOf(group).find(allowsOneClaim);
      if (!volume) continue;
      report(group.Update, "Canary", {
        message: `A canary cannot claim the ${volume.AccessMode} volume while the old allocation holds it, so updates stall.`,
        related: [{ block: volume, label: "the volume" }],
        help: "Set `canary = 0` for this group, or use a volume that several allocations can share.",
      });
    }
  },
});

function allowsOneClaim({
  Type: type,
  AccessMode: mode,
  ReadOnly: readOnly,
  PerAlloc: perAllocation,
}: Volume): boolean {
  if (type !== "csi" || perAllocation) return false;
  return (
    mode === "single-node-writer" ||
    mode === "single-node-reader-only" ||
    (mode === "multi-node-single-writer" && !readOnly)
  );
}

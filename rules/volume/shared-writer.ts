import { claimsOf, clashes, runsForEver, type Claim, type Claims } from "../../src/analysis/project/claims.js";
import { otherJob } from "../../src/engine/example.js";
import { defineRule, known, quote, type Volume } from "../api.js";

const volume = (source: string): string => `volume "data" {
  type            = "csi"
  source          = "${source}"
  attachment_mode = "file-system"
  access_mode     = "single-node-writer"
}`;

export default defineRule<object, Claims<Claim & { source: string }>>({
  id: "volume/shared-writer",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "No two jobs write to a CSI volume that takes one writer.",
  explanation:
    "A `single-node-writer` or `multi-node-single-writer` volume has one write claim. While one job holds it, the other " +
    "cannot be placed. Service and system jobs are compared if they have different IDs, and share a region, a " +
    "namespace and a datacenter. Batch jobs take turns, and are left alone.",
  examples: {
    files: otherJob({ group: volume("data") }),
    bad: { group: volume("data") },
    good: { group: volume("shop-data") },
  },
  reliesOn: "project",
  needs: "volume",
  summarise({ job, document: { source } }) {
    const claims = job.TaskGroups.flatMap((group, index) =>
      Object.entries(runsForEver(job) && known(group.Count) ? (group.Volumes ?? {}) : {}).flatMap(([label, each]) => {
        const name = known(each.Source);
        if (!name || !needsOnlyWriteClaim(each) || source.uncertainty(each)) return [];
        const key = `${known(job.Namespace)} ${name}${each.PerAlloc ? "[0]" : ""}`;
        return { key, path: ["TaskGroups", index, "Volumes", label, "Source"], source: name };
      }),
    );
    return claimsOf(job, claims);
  },
  checkSummaries({ jobs, report }) {
    for (const [own, other] of clashes(jobs)) {
      report(own.job, own.claim.path, {
        message: `The job ${quote(other.job.summary.id)} writes to ${quote(own.claim.source)} too, and the volume takes one writer, so only one of the two can run.`,
        help: "Give each job its own volume, or use one that allows `multi-node-multi-writer`.",
        related: [{ job: other.job, path: other.claim.path, label: "the other writer" }],
      });
    }
  },
});

function needsOnlyWriteClaim({
  Type: type,
  AccessMode: mode,
  ReadOnly: readOnly,
  PerAlloc: perAllocation,
}: Volume): boolean {
  const isSingle = mode === "single-node-writer" || mode === "multi-node-single-writer";
  return type === "csi" && isSingle && !readOnly && typeof (perAllocation ?? false) === "boolean";
}

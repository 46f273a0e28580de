import { hostMountsOf } from "../../src/analysis/host-mounts.js";
import { isWithin } from "../../src/analysis/paths.js";
import { matchesAny } from "../../src/analysis/patterns.js";
import { joinText } from "../../src/hcl/values/unknown.js";
import { isUnknown, type Maybe } from "../api.js";
import { at, definePolicy } from "./shared/define-policy.js";
import { choices, listOptions, permits, show, type ListOptions } from "./shared/lists.js";

type Options = ListOptions<""> & { allowedReadOnly?: string[] };

/** An entry covers the path itself and all below it. */
function isCovered(entries: readonly string[], path: Maybe<string>): boolean | undefined {
  return matchesAny(
    entries.map((entry) => `${entry.replace(/\/+$/, "")}/*`),
    joinText([path, "/"]),
  );
}

export default definePolicy<Options>({
  id: "policy/host-paths",
  summary: "Containers mount only the paths of their host that the team allows.",
  explanation:
    "An entry covers a path and all below it, and may use `*` and `?`. A denied entry wins over an allowed one, and also " +
    "rules out the folders that hold it, since they give the same access.\n\n" +
    "The rule covers `volumes` and `mount` blocks in a driver's `config`. Paths inside the allocation and named volumes " +
    "always pass. Nomad's own host volumes are not its concern, since the client's config decides those. A path with an " +
    "unknown part is unverified, because that part could hold `..`.",
  options: {
    ...listOptions("", "host paths"),
    allowedReadOnly: {
      type: "array",
      items: { type: "string" },
      description: "More host paths, which jobs may only mount read-only.",
    },
  },
  examples: {
    options: { allowed: ["/srv"], allowedReadOnly: ["/etc/ssl/certs"] },
    bad: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["/etc/ssl/certs:/certs"]' },
    good: { config: 'image   = "acme/app:1.4.2"\nvolumes = ["/etc/ssl/certs:/certs:ro"]' },
  },
  check({ job, options: { allowed, allowedReadOnly, denied }, source, report, unverified }) {
    if (!allowed && !allowedReadOnly && !denied) return;
    for (const { task, path, hostPath, isReadOnly } of hostMountsOf(job, source)) {
      const usable = (allowed ?? allowedReadOnly) && [...(allowed ?? []), ...((isReadOnly && allowedReadOnly) || [])];
      const lists = { noun: "host path", allowed: usable, denied };
      // Where `..` leads depends on the client's data directory.
      const reachesDenied =
        !isUnknown(hostPath) && denied?.some((entry) => hostPath.startsWith("..") || isWithin(hostPath, entry));
      if (reachesDenied || permits(lists, (entries) => isCovered(entries, hostPath)) === false) {
        const isOnlyWritable = !isReadOnly && !reachesDenied && isCovered(allowedReadOnly ?? [], hostPath);
        report(at(task, ...path), {
          message: `The host path ${show(hostPath)} is not allowed${isOnlyWritable ? " to be written" : ""}.`,
          help: isOnlyWritable ? "Mount it read-only." : choices(lists),
        });
      } else if (isUnknown(hostPath)) unverified(at(task, ...path), hostPath);
    }
  },
});

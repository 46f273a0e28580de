import { downloadOf, type Download } from "../../src/analysis/artifacts.js";
import { destinationPath, isWithin } from "../../src/analysis/paths.js";
import { defineRule, quote } from "../api.js";

/** What the client has made before it downloads anything. */
const EXISTING = [".", "local", "secrets", "tmp", "../alloc", "../alloc/data", "../alloc/logs", "../alloc/tmp"];

/** With a `//folder`, the clone goes to a temporary place. With a `ref`, newer clients can fill a folder that exists. */
function needsNewFolder({ address, isRepository, options, mayHaveMoreOptions }: Download): boolean {
  if (!isRepository || address.startsWith("hg::") || mayHaveMoreOptions || options.has("ref")) return false;
  // After the repository's name, a shorthand takes the rest for a folder.
  return !/[^:]\/\//.test(address) && !/^[\w.]+\/[^/]+\/[^/]+\/./.test(address);
}

const artifact = (destination: string): string => `
  artifact {
    source      = "git::https://example.com/shop/site.git"
    destination = "${destination}"
  }`;

export default defineRule({
  id: "artifact/git-clone",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A Git repository is cloned, and into a folder of its own.",
  explanation:
    "- An `https://` address is downloaded as one file, even if it ends in `.git`. Only `git::` makes it a clone.\n" +
    "- A destination that exists is taken for an earlier clone, and updating it fails. `local/`, the default, always " +
    "exists. Artifacts are fetched side by side, so another one can create the folder first.",
  examples: { bad: { task: artifact("local") }, good: { task: artifact("local/site") } },
  needs: "artifact",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const each of task.Artifacts ?? []) {
        const download = downloadOf(each);
        if (!download) continue;
        if (/^https?:\/\/.*\.git(?:$|\/\/)/.test(download.address)) {
          report(each, "GetterSource", {
            message: "This saves the web page at that address, and clones nothing.",
            help: "Start the source with `git::`.",
          });
          continue;
        }
        const path = needsNewFolder(download) ? destinationPath(each.RelativeDest) : undefined;
        if (path === undefined) continue;
        const rival = task.Artifacts?.find(
          (other) => other !== each && isWithin(path, destinationPath(other.RelativeDest) ?? ".."),
        );
        if (EXISTING.includes(path)) {
          report(each, "RelativeDest", {
            message: `The folder ${quote(path)} exists already, so the clone fails.`,
            help: "Set `destination` to a new folder, such as `local/repo`.",
          });
        } else if (rival) {
          report(each, "RelativeDest", {
            message: "The clone fails whenever another artifact creates this folder first.",
            help: "Give the repository a folder of its own.",
            related: [{ block: rival, field: "RelativeDest", label: "the other artifact" }],
          });
        }
      }
    }
  },
});

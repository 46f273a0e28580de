import { downloadOf, type Download } from "../../src/analysis/artifacts.js";
import { isMovingName } from "../../src/analysis/images.js";
import { defineRule } from "../api.js";

function isPinned({ address, isRepository, options }: Download): boolean {
  if (options.get("checksum")) return true;
  const revision = options.get("ref") ?? options.get("rev");
  if (isRepository) return !!revision && !isMovingName(revision);
  // An S3 object's version, or a commit in the address of a raw file.
  return options.has("version") ? /^s3::|amazonaws\.com\//.test(address) : /\/[\da-f]{40}(?:[/.]|$)/.test(address);
}

const artifact = (options: string): string => `
  artifact {
    source = "https://example.com/shop/app-1.4.2.tar.gz"${options}
  }`;

export default defineRule({
  id: "security/artifact-checksum",
  category: "security",
  level: "note",
  summary: "Downloads are checked against a checksum, or pinned to a revision.",
  explanation:
    "Every new allocation fetches its artifacts again, and runs whatever the server sends that day. With a " +
    "`checksum`, a changed or damaged file fails the task instead. A repository is pinned by a `ref` that names a " +
    "commit or a tag.",
  examples: {
    bad: { task: artifact("") },
    good: { task: artifact(`\n\n    options {\n      checksum = "sha256:${"5f70bf18a0860070".repeat(4)}"\n    }`) },
  },
  needs: "artifact",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const each of task.Artifacts ?? []) {
        const download = downloadOf(each);
        if (!download || download.mayHaveMoreOptions || isPinned(download)) continue;
        const revision = download.address.startsWith("hg::") ? "rev" : "ref";
        report(
          each,
          "GetterSource",
          download.isRepository
            ? {
                message: "Each allocation gets whatever this repository's branch holds when it starts.",
                help: `Set \`${revision}\` in \`options\` to a commit or a tag.`,
              }
            : {
                message: "Nothing checks that this download is still the file that you meant.",
                help: 'Set `checksum = "sha256:…"` in `options`.',
              },
        );
      }
    }
  },
});

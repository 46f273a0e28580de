import { posix } from "node:path";
import { plainFileName } from "../../src/analysis/artifacts.js";
import { isFixed } from "../../src/analysis/driver-config.js";
import { defineRule, GAP, quote, textWithGaps } from "../api.js";

const FILE_EXTENSION =
  /\.(?:conf|cfg|ini|json|ya?ml|toml|hcl|xml|properties|env|tpl|tmpl|txt|sql|sh|py|jar|war|exe|pem|crt|key|html)$/i;

function namesFile(folder: string, file: string): boolean {
  if (folder.endsWith(".d") || folder.endsWith(GAP)) return false;
  if (folder === file) return true;
  const extension = posix.extname(file);
  return /^\.[a-z]\w{0,9}$/i.test(extension) && (folder.endsWith(extension) || FILE_EXTENSION.test(folder));
}

const artifact = (mode: string): string => `
  artifact {
    source      = "https://example.com/shop/app.conf"
    destination = "local/app.conf"${mode}
  }`;

export default defineRule({
  id: "artifact/file-destination",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "An artifact's destination names a file only in `file` mode.",
  explanation:
    "By default `destination` is a folder, and a single file is saved inside it under its own name. " +
    "`local/app.conf` then becomes a directory that holds `app.conf`.",
  examples: { bad: { task: artifact("") }, good: { task: artifact('\n    mode        = "file"') } },
  needs: "artifact",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const each of task.Artifacts ?? []) {
        const destination = textWithGaps(each.RelativeDest);
        const file = each.GetterMode === "any" && !destination.endsWith("/") ? plainFileName(each) : undefined;
        const folder = posix.basename(destination);
        if (file === undefined || !namesFile(folder, file)) continue;
        // A task that reaches into the folder knows that it is one.
        if (JSON.stringify([task.Config, task.Env, task.Templates]).includes(`${folder}/${file}`)) continue;
        const saved = `${destination}/${file}`;
        report(each, "RelativeDest", {
          message: `This destination becomes a folder, and the file is saved ${isFixed(saved) ? `as ${quote(saved)}` : "inside it"}.`,
          help: 'Set `mode = "file"`, or name only the folder.',
        });
      }
    }
  },
});

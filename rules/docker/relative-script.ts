import { commandLinesOf } from "../../src/analysis/commands.js";
import { configFor } from "../../src/analysis/driver-config.js";
import { defineRule, quote } from "../api.js";

const RELATIVE = /^(?:\.\/)?(?:local|secrets|alloc)\/[\w./-]+$/;

const template = (command: string): string => `
  template {
    destination = "local/app.conf"
    data        = "limit = {{ key \\"shop/limit\\" }}"
    change_mode = "script"

    change_script {
      command = "${command}"
    }
  }`;

export default defineRule({
  id: "docker/relative-script",
  category: "suspicious",
  evidence: "source",
  level: "note",
  strictLevel: "warning",
  summary: "A script that Nomad runs in a container is named by its whole path.",
  explanation:
    "A `change_script`, a script check and an action start in the image's working directory. `local/reload.sh` is " +
    "found only while that is `/`, which the job does not show and the next image may change. A `change_script` that " +
    "is not found leaves the task running with its old configuration.",
  examples: { bad: { task: template("local/reload.sh") }, good: { task: template("/local/reload.sh") } },
  check({ tasks, report }) {
    for (const { task, group } of tasks) {
      const config = configFor(task, "docker", "podman");
      if (!config || (config["work_dir"] ?? config["working_dir"]) === "/") continue;
      for (const { block, isMain, words } of commandLinesOf(task, group)) {
        const word = isMain ? undefined : words.slice(0, 2).find(({ text }) => RELATIVE.test(text));
        if (!word) continue;
        report(block, word.path, {
          message: `${quote(word.text)} is found only if the container's working directory is \`/\`.`,
          help: `Write ${quote(word.text.replace(/^(?:\.\/)?/, "/"))}.`,
        });
      }
    }
  },
});

import { testRule } from "../../support/lint.js";
import { artifact, UNSET } from "../../support/parts.js";

const saved = (name: string, destination: string, ...lines: string[]) => ({
  task: artifact(`https://example.com/${name}`, `destination = "${destination}"`, ...lines),
});

testRule("artifact/file-destination", {
  reports: {
    "the same extension": {
      ...saved("app-1.2.jar?checksum=md5:0", "local/app.jar"),
      at: "destination",
      says: "local/app.jar/app-1.2.jar",
    },
    "the same name": { ...saved("bin/app", "${NOMAD_TASK_DIR}/app", 'mode = "any"'), at: "destination" },
    "a partly known source": { top: UNSET, ...saved("${var.x}/a.yml", "local/b.yaml"), at: "destination" },
    "an archive that is not unpacked": {
      ...saved("a.zip", "local/a.zip", "options { archive = false }"),
      at: "destination",
    },
  },
  accepts: {
    "an archive": saved("app.tar.gz", "local/app.tar.gz"),
    "an archive by option": saved("app", "local/app", 'options { archive = "zip" }'),
    "a repository": { task: artifact("git::https://example.com/vue.js", 'destination = "local/vue.js"') },
    "a folder like conf.d": saved("a.conf", "local/conf.d"),
    "a trailing slash": saved("app", "local/app/"),
    "a folder with a version": saved("app-1.2", "local/v1.2"),
    "a task that reaches into the folder": {
      driver: "exec",
      config: 'command = "local/app/app"',
      ...saved("app", "local/app"),
    },
  },
});

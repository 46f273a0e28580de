import { testRule } from "../../support/lint.js";
import { artifact, block, image, template, UNSET, volumes } from "../../support/parts.js";

const script = (path: string, driver = "exec") => ({ driver, config: `command = "/bin/bash"\nargs = ["${path}"]` });
const fromSource = (source: string) => template("local/out", `source = "${source}"`);
const ARCHIVE = "https://example.com/app.tar.gz";

testRule("driver/missing-file", {
  reports: {
    "a template beside the job": { task: fromSource("conf/a.tpl"), at: "source", says: "data = file" },
    "a mount beside the job": { config: volumes("./conf/a.conf:/etc/a.conf"), at: "volumes", says: '"conf/a.conf"' },
    "a misspelt mount": {
      config: volumes("local/ngnix.conf:/etc/a.conf"),
      task: template("local/nginx.conf"),
      at: "volumes",
      says: "Did you mean `local/nginx.conf`",
    },
    "a script beside the job": { ...script("./run.sh"), at: "args" },
    "a command": { driver: "raw_exec", config: 'command = "${NOMAD_TASK_DIR}/app"', at: "command" },
    "another file than is downloaded": {
      task: artifact("https://example.com/a.tpl") + fromSource("local/b.tpl"),
      at: "b.tpl",
    },
    "an image on the host": { config: image('load = "/srv/app.tar"'), at: "load", says: '"local/srv/app.tar"' },
    "an image that is unpacked": {
      config: image('load = "app.tar.gz"'),
      task: artifact(ARCHIVE),
      at: "load",
      says: "unpacked",
    },
  },
  accepts: {
    "a file of an archive": { task: artifact(ARCHIVE) + fromSource("local/conf/a.tpl") },
    "an image that is kept whole": { config: image('load = "app.tar.gz"'), task: artifact(`${ARCHIVE}?archive=false`) },
    "a command that is found in local": { driver: "exec", config: 'command = "./app"', task: template("local/app") },
    "a dispatch payload": { ...script("local/run.sh"), task: block("dispatch_payload", 'file = "run.sh"') },
    "a file of the chroot": script("usr/share/run.sh"),
    "a file of the host": script("/local/run.sh", "raw_exec"),
    "a file of the image": { config: image('entrypoint = ["./run.sh"]') },
    "a shared file": script("${NOMAD_ALLOC_DIR}/run.sh"),
    "a folder that starts empty": { config: volumes("local/conf.d:/etc/conf.d", "local/data:/data") },
    "an unknown destination": { top: UNSET, ...script("local/run.sh"), task: template("${var.x}") },
    "templates that are not known": {
      top: UNSET,
      ...script("local/run.sh"),
      task: 'dynamic "template" {\nfor_each = var.x\ncontent {\ndestination = template.key\ndata = "a"\n}\n}',
    },
    "a file that another task writes": {
      ...script("local/run.sh"),
      group: block('task "seed"', 'driver = "raw_exec"', 'config {\ncommand = "cp"\nargs = ["a", "../app/local"]\n}'),
    },
  },
});

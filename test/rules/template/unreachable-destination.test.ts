import { testRule } from "../../support/lint.js";
import { block, template, UNSET, volumes } from "../../support/parts.js";

testRule("template/unreachable-destination", {
  reports: {
    "a bare name": { task: template("app.conf"), at: "destination" },
    "a slip for secrets": { driver: "podman", task: template("secret/key"), at: "destination" },
    "the task's own alloc folder": { task: template("alloc/app.conf"), at: "destination", says: "NOMAD_ALLOC_DIR" },
    "a mount's target": {
      config: volumes("local/conf:/etc/app"),
      task: template("/etc/app/a.conf"),
      at: "destination",
    },
  },
  accepts: {
    "the three directories": {
      task: ["/local/a", "./secrets/b", "${NOMAD_ALLOC_DIR}/c", "../alloc/d"].map((path) => template(path)).join(""),
    },
    "an env file": { task: template("app.env", "env = true") },
    exec: { driver: "exec", task: template("/etc/app.conf") },
    "a mounted folder": { config: volumes("conf:/etc/app"), task: template("conf/a.conf") },
    "the whole directory mounted": { config: volumes(".:/task"), task: template("a.conf") },
    "unknown mounts": { top: UNSET, config: volumes("${var.x}"), task: template("a.conf") },
    "another task's mount": {
      group: block('task "b"', 'driver = "docker"', block("config", volumes("../app/conf:/conf"))),
      task: template("conf/a.conf"),
    },
    "a file that another template reads": {
      task: template("part") + template("local/a", 'data = "{{ file `part` }}"'),
    },
    "another template's source": { task: template("a.tpl") + template("local/a", 'source = "a.tpl"') },
  },
});

import { testRule } from "../../support/lint.js";
import { apiJob, artifact, block, image, template, UNSET, volumes } from "../../support/parts.js";

const bind = (source: string) => block("mount", 'type = "bind"', `source = "${source}"`, 'target = "/etc/app"');

testRule("docker/container-path-as-source", {
  reports: {
    Podman: { driver: "podman", config: volumes("${NOMAD_ALLOC_DIR}/data:/data"), at: "volumes", says: "`../alloc`" },
    "a mount block": { config: image(bind("local"), bind("${NOMAD_SECRETS_DIR}/tls")), at: "SECRETS_DIR" },
    "a list of mounts": {
      config: image('mounts = [{ type = "bind", source = "${NOMAD_TASK_DIR}", target = "/a" }]'),
      at: "mounts",
    },
    "a local": { top: 'locals {\nv = ["${NOMAD_TASK_DIR}/a:/a"]\n}', config: image("volumes = local.v"), at: "v = [" },
    "a partly known entry": { top: UNSET, config: volumes("${NOMAD_TASK_DIR}/${var.x}:/a"), at: "volumes" },
    "a written-out path to a template": {
      config: volumes("/local/a.conf:/etc/a.conf"),
      task: template("local/a.conf"),
      at: "volumes",
    },
    "API JSON": { ...apiJob({ Driver: "docker", Config: { volumes: ["${NOMAD_TASK_DIR}:/a"] } }), at: "volumes" },
  },
  accepts: {
    "the target": { config: volumes("/srv:${NOMAD_TASK_DIR}/srv") },
    "a path made relative": { config: volumes(".${NOMAD_TASK_DIR}/a:/a") },
    "the host's own /local": { config: volumes("/local/scratch:/a"), task: template("local/a.conf") },
    "another variable": { config: volumes("${meta.data_dir}/a:/a") },
  },
});

testRule("docker/named-volume", {
  reports: {
    "a name with a mode": {
      config: volumes("pg_data:/data:rw"),
      task: template("local/a"),
      at: "pg_data",
      says: "volume_driver",
    },
    Podman: { driver: "podman", config: volumes("data:/data"), at: "data" },
    "a name for each allocation": { config: volumes("data-${NOMAD_ALLOC_INDEX}:/data"), at: "data" },
    "a name that starts with the job's": { config: volumes("${NOMAD_JOB_NAME}-data:/data"), at: "data" },
    "a bind mount": { config: image(bind("data")), at: "source", says: 'type = "volume"' },
  },
  accepts: {
    "paths and Nomad's folders": {
      config: volumes("local:/a", "secrets:/b", "tmp:/c", "./data:/d", ".:/e", "C:\\data:C:\\data"),
    },
    "a folder that a template fills": { config: volumes("conf:/etc/app"), task: template("/conf/a.conf") },
    "a folder that an artifact fills": {
      config: volumes("site:/www"),
      task: artifact("https://example.com/a.zip", 'destination = "site/"'),
    },
    "an unknown volume driver": { top: UNSET, config: volumes("data:/data") + "\nvolume_driver = var.x" },
    "an unknown source": { top: UNSET, config: volumes("${var.x}:/data") },
    "a mount of the default type": { config: image(block("mount", 'source = "data"', 'target = "/data"')) },
  },
});

const changing = (mode: string, ...lines: string[]) =>
  template("${NOMAD_TASK_DIR}/a.conf", `change_mode = "${mode}"`, 'data = "{{ key `a` }}"', ...lines);
const file = volumes("./local/a.conf:/etc/a.conf:ro");

testRule("docker/stale-file-mount", {
  reports: {
    "a signal": { config: file, task: changing("signal"), at: "volumes" },
    "a task that watches the file itself": { config: file, task: changing("noop"), at: "volumes" },
    "a script, in a mount block": { config: image(bind("local/a.conf")), task: changing("script"), at: "source" },
  },
  accepts: {
    "a restart": { config: file, task: changing("restart") },
    "a secret whose rotation is ignored": {
      config: file,
      task: template("local/a.conf", 'change_mode = "noop"', 'data = "{{ secret `a` }}"'),
    },
    "one rendering": { config: file, task: changing("signal", "once = true") },
    "static text": { config: file, task: template("local/a.conf", 'change_mode = "signal"', 'data = "{{ env `A` }}"') },
    "the folder": { config: volumes("local:/etc/app"), task: changing("signal") },
  },
});

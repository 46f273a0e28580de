import { testRule } from "../../support/lint.js";
import { bridge, env, envTemplate, image, service, UNSET } from "../../support/networks.js";

const passes = (text: string) => image(`args = ["${text}"]`);
const runs = (text: string) => `command = "sh"\nargs = ["-c", "${text}"]`;
const apiJob = (argument: string) => ({
  filename: "job.json",
  source: JSON.stringify({
    ID: "shop",
    TaskGroups: [{ Name: "g", Tasks: [{ Name: "t", Driver: "docker", Config: { image: "a", args: [argument] } }] }],
  }),
});

testRule("driver/config-interpolation", {
  reports: {
    "a name that is escaped once": { config: passes("$${HOME}"), at: "args", says: "`$$${HOME}`" },
    "a lower-case hole": { config: 'image = "${image}"', at: "image", says: "--templated" },
    "an upper-case hole": { config: 'image = "acme/app:${TAG}"', at: "image", says: "--templated" },
    "a slip in an env key": {
      config: passes("${DB_HOTS}"),
      task: envTemplate("DB_HOST=a"),
      at: "args",
      says: "`DB_HOST`",
    },
    "a name in a nested block": { driver: "podman", config: image('labels {\nowner = "${OWNER}"\n}'), at: "owner" },
    "the line of a heredoc": { config: image("args = [<<EOT\necho a\necho $${b}\nEOT\n]"), at: "echo $${b}" },
    "a shell default, under any driver": {
      driver: "exec",
      config: runs("echo $${A:-1}"),
      at: "args",
      says: "not valid",
    },
    "a loop variable outside a container": {
      driver: "raw_exec",
      config: runs("for i in 1 2; do echo $${i}; done"),
      at: "args",
    },
    "a percent sign beside an unknown part": {
      top: UNSET,
      config: passes("${var.given} %%{time}"),
      at: "args",
      says: "`%%%{`",
    },
    "a function that the client lacks": { config: passes("$${trim(NOMAD_DC)}"), at: "args", says: "`trim`" },
    "a secret without its block": { config: passes("${secret.db.password}"), at: "args", says: 'secret "db"' },
    "a sidecar's config": {
      group: bridge() + service('connect {\nsidecar_service {}\nsidecar_task {\nconfig {\nimage = "${envoy}"\n}\n}\n}'),
      at: "envoy",
    },
    "API JSON, which needs one escape less": { ...apiJob("${x}"), at: "", says: "`$${x}`" },
  },
  accepts: {
    "the working escapes": { config: passes("$A $$${B} %%%{c} 100% {{.Name}}") },
    "the escape of API JSON": apiJob("$${x}"),
    "env keys, with dots too": { config: passes("${A} ${b.c} $${upper(A)}"), task: 'env = { A = "1", "b.c" = "2" }' },
    "what the client's hooks add": { config: passes("${VAULT_TOKEN} ${CSI_ENDPOINT} ${CONSUL_HTTP_TOKEN}") },
    "host variables outside a container": { driver: "exec", config: runs("${HOME} ${ANYTHING} ${http_proxy}") },
    "an env template with computed keys": {
      config: passes("${A}"),
      task: envTemplate('{{ range ls "a" }}{{ .Key }}=1\n{{ end }}'),
    },
    "an env template from a file": {
      config: passes("${A}"),
      task: 'template {\nsource = "local/a"\ndestination = "local/b"\nenv = true\n}',
    },
    "an env that is not known": { top: UNSET, config: passes("${A}"), task: "env = var.given" },
    "a device's variables": { config: passes("${NVIDIA_VISIBLE_DEVICES}"), task: 'resources {\ndevice "gpu" {}\n}' },
    "a name that is partly unknown": { top: UNSET, config: passes("$${NOMAD_PORT_${var.given}}") },
    "names that a loop binds": { config: passes("%%{ for x in [1] }$${x}%%{ endfor }") },
    "a declared secret": {
      config: passes("${secret.db.password}"),
      task: 'secret "db" {\nprovider = "nomad"\npath = "a"\n}',
    },
    "the same text in env": { task: env('A = "%%{code} $${B:-1}"') },
    "a Terraform template that is declared": { templated: "terraform", config: 'image = "${image}"' },
  },
});

import { testRule } from "../../support/lint.js";
import { envTemplate, template, UNKNOWN, withSecret, withVariable } from "../../support/templates.js";

const env = (data: string, settings?: string) => ({ top: UNKNOWN, task: envTemplate(data, settings) });

testRule("template/env-format", {
  reports: {
    "a dash in a name": { ...env('A=1\nLOG-LEVEL={{ env "L" }}'), at: "LOG-LEVEL" },
    "a line of YAML": { ...env(withSecret("token: {{ .Data.data.token }}")), at: "token:" },
    "a space for the equals sign": { ...env('REGION {{ env "R" }}'), at: "REGION" },
    "a value of several lines, once": { ...env('A="one\ntwo\nthree"'), at: "A=" },
    "a file in another format, once": { ...env("a: 1\nb: 2"), at: "a: 1" },
    "a section header": { ...env("[app]\nA=1"), at: "[app]" },
    "a comment of another language": { ...env("// note\nA=1"), at: "// note" },
    "an apostrophe": { ...env("TITLE=Ann's shop"), at: "TITLE", says: "not closed" },
    "an open quote around a print": { ...env('A="{{ key "a" }}'), at: "A=" },
    "a backslash in double quotes": { ...env('DIR="C:\\shop"'), at: "DIR" },
    "a partly printed name with a dash": { ...env('APP-{{ env "N" }}=1'), at: "APP-" },
    "a bad name before an unknown value": { ...env("MY-KEY=${var.x}"), at: "MY-KEY" },
    "a line in a branch, once": { ...env('{{ if env "A" }}\n1A={{ if env "B" }}b{{ end }}\n{{ end }}'), at: "1A" },
    "a slash on an old Nomad": { ...env("a/b=1"), nomadVersion: "1.8", at: "a/b" },
  },
  accepts: {
    "exports, spaces, dots and comments": env("# it's fine\nexport A = 1\na.b/c=2"),
    "a print of whole lines": env('{{ key "env" }}\n{{ key "more" }} # from Consul\nexport {{ key "one" }}'),
    "printed names": env('{{ range ls "env" }}\n{{ .Key }}={{ .Value }}\n{{ end }}'),
    "lines that trim markers join": env('A=\n{{- range service "a" -}}\n{{ .Address }},\n{{- end -}}\nlast'),
    "quotes in matching branches": env('A={{ if env "Q" }}"{{ end }}a{{ if env "Q" }}"{{ end }}'),
    "a quote that a print closes": env('A="a{{ `"` }}'),
    "a quote that an unknown part may close": env('A="a${var.x}'),
    "an equals sign that an unknown part may hold": env("A ${var.x}"),
    "text in a comment or a dead branch": env('{{/*\nnot env\n*/}}{{ if eq "a" "b" }}\nnot env\n{{ end }}'),
    "a file that is not for the environment": { task: template("LOG-LEVEL: info") },
  },
});

testRule("template/env-unquoted", {
  reports: {
    "a Vault value": { ...env(withSecret("A={{ .Data.data.key }}")), at: "A=", says: "Add `| toJSON`" },
    "quotes written by hand": { ...env(withVariable('A="{{ .api_key }}"')), at: "A=", says: "Remove the quotes" },
    "a Consul key in a URL": { ...env('A=db://app:{{ key "db/pw" }}@db'), at: "A=" },
    "a value that went through a variable": {
      ...env('{{ $a := key "db/password" | trimSpace }}\nA={{ $a }}'),
      at: "A=",
    },
    "every item of a range": { ...env('{{ range $k, $v := nomadVar "a" }}\n{{ $k }}={{ $v }}\n{{ end }}'), at: "$v" },
    "a value that is decoded again": { ...env('A={{ key "pw" | base64Encode | base64Decode }}'), at: "A=" },
    "a secret by its variable's name": { ...env(withVariable("DB_PASSWORD={{ .db }}")), at: "DB_PASSWORD" },
    "a file that is mounted too": {
      ...env(withVariable("A={{ .password }}")),
      config: 'image = "a:1"\nvolumes = ["secrets/app.conf:/app/.env"]',
      at: "A=",
      says: "Another program",
    },
  },
  accepts: {
    "encoded values": env('A={{ key "pw" | toJSON }}\nB={{ base64Encode (key "pw") }}\nC={{ printf "%q" (key "pw") }}'),
    "settings that are no secret": env(
      withVariable('IMAGE_TAG={{ .tag }}\nTZ="{{ .timezone }}"\nDB_USER={{ key "db/user" }}'),
    ),
    "names kept in Vault": env(withSecret("U={{ .Data.data.username }}\nD={{ .Data.data.shopDatabase }}")),
    "credentials that Vault generates": env(withSecret("PASSWORD={{ .Data.password }}", "database/creds/shop")),
    "an encoded value inside other text": env('A={{ printf "Basic %s" (key "pw" | base64Encode) }}'),
    "addresses and numbers": env(withVariable('H={{ .db_host }}\nP={{ .port }}\nN={{ key "n" | parseInt }}')),
    "a port by its variable's name": env(withVariable('DB_PORT="{{ .db }}"\nN={{ .max_connections }}')),
    "services and the environment": env('{{ range service "a" }}A={{ .Name }}{{ env "B" }}{{ end }}'),
    "a whole env file": env(withVariable("{{ .dotenv }}")),
    "a comment": env(withVariable("# A={{ .password }}")),
  },
});

const LEASED = withSecret("A={{ .Data.password }}", "database/creds/shop");
const NOOP = 'change_mode = "noop"';

testRule("template/env-never-reloaded", {
  reports: {
    "a secret with noop": { ...env(LEASED, NOOP), at: "noop" },
    "a key with a script": { ...env('A={{ key "a" }}', 'change_mode = "script"'), at: "script" },
    "a system job": { ...env(LEASED, NOOP), job: 'type = "system"', at: "noop" },
  },
  accepts: {
    "the default mode": env(LEASED),
    "static text": env('A={{ env "B" }}', NOOP),
    "a template that renders once": env(LEASED, `${NOOP}\nonce = true`),
    "a batch job": { ...env(LEASED, NOOP), job: 'type = "batch"' },
    "a task that only prepares": { task: `lifecycle {\nhook = "prestart"\n}\n${envTemplate(LEASED, NOOP)}` },
    "data for which another template restarts": { task: envTemplate(LEASED, NOOP) + template(LEASED, "", "secrets/b") },
  },
});

testRule("template/unexpanded-variable", {
  reports: {
    "a run-time variable": { ...env("A=1\nB=${NOMAD_ALLOC_DIR}/b"), at: "B=", says: 'env "NOMAD_ALLOC_DIR"' },
    "a node attribute in quotes": { ...env('A="${attr.unique.hostname}"'), at: "A=" },
    "an escaped reference with a default": { ...env("A=$${REGION:-eu}"), at: "A=" },
    "another program's field, once": {
      task: template("a: {{ .Labels.job }}\nb: {{ .B }}"),
      at: "a:",
      says: "<no value>",
    },
    "a field after its block has ended": { task: template(`${withVariable("a")}\n{{ .b }}`), at: ".b" },
    "another program's loop": {
      task: template("{{ range .Alerts }}{{ .Status }}{{ end }}"),
      at: "Alerts",
      says: "never runs",
    },
    "a template variable in a key": {
      task: template('{{ $dc := "a" }}\n{{ key "shop/$dc/limit" }}'),
      at: "key",
      says: "`$dc`",
    },
    "an action in a path": { task: template(withSecret("a", "kv/{{ env `A` }}")), at: "secret", says: "printf" },
    "a name in lower case": { ...env("URL=db://${host}/shop"), at: "URL" },
    "a reference without braces": { ...env("A=$NOMAD_PORT_http"), at: "A=" },
    "a reference to another line": { ...env("DB_HOST=db\nURL=db://$DB_HOST"), at: "URL", says: "each other" },
    "the path of a key in any template": { task: template('{{ key "${NOMAD_JOB_ID}/a" }}'), at: "key", says: "printf" },
  },
  accepts: {
    "fields that have data": {
      task: template(withVariable('{{ define "a" }}{{ .a }}{{ end }}{{ .b }}{{ template "a" . }}')),
    },
    "a field in a comment": { task: template("# rule: {{ .Name }}") },
    "a field with a default": { task: template('{{ or .Name "a" }}') },
    "a key that has a dollar sign": { task: template('{{ key "shop/$schema" }}') },
    "a script": { task: template("cd ${NOMAD_ALLOC_DIR}") },
    "a forgotten `var.`": { top: 'variable "TAG" {}', task: envTemplate("A=${TAG}") },
    "HCL variables": env("A=${var.x}"),
    comments: env("# ${NOMAD_DC}\nA=1 # ${NOMAD_DC}"),
    "a program's own placeholders": env(
      "LOG_FORMAT=$${level}\nA=$${user.home}\nGF_SERVER_HTTP_PORT=${NOMAD_PORT_http}",
    ),
    "dollar signs in a hash": env("A=$2y$10$AB_cdef"),
  },
});

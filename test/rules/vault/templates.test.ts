import { testRule } from "../../support/lint.js";
import { template, UNKNOWN, withSecret } from "../../support/templates.js";

const READ = template(withSecret("{{ .Data.data.a }}"));

testRule("vault/missing-block", {
  reports: {
    "a task, once": { task: READ + template('{{ secrets "kv" }}', "", "secrets/b"), at: "with secret" },
    "a certificate": { task: template('{{ (pkiCert "pki/issue/a").Cert }}'), at: "pkiCert" },
    "a piped path": { task: template('{{ "kv/a" | secret }}'), at: "kv/a" },
    "a block in another task": { group: 'task "b" {\ndriver = "exec"\nvault {}\n}', task: READ, at: "with secret" },
  },
  accepts: {
    "a block in the group": { group: "vault {}", task: READ },
    "a block in the job": { job: "vault {}", task: READ },
    "a block that may exist": { top: UNKNOWN, task: `dynamic "vault" {\nfor_each = var.x\ncontent {}\n}\n${READ}` },
    "the word in text": { task: template('secret {{ .secret }} {{/* secret "a" */}}') },
    "a branch that is switched off": { task: template('{{ if eq "dev" "prod" }}{{ secret "a" }}{{ end }}') },
    "a definition that never runs": { task: template('{{ define "a" }}{{ secret "a" }}{{ end }}') },
  },
});

const reading = (body: string, path?: string) => ({ task: template(withSecret(body, path)) });

testRule("vault/kv2-data", {
  reports: {
    "a field": { ...reading("{{ .Data.user }}"), at: ".Data.user" },
    "an index": { ...reading('{{ index .Data "a-b" }}'), at: "index" },
    "a nested scope": { ...reading("{{ with .Data }}\n{{ .user }}\n{{ end }}"), at: ".user" },
    "a range": { ...reading("{{ range $k, $v := .Data }}\nv={{ $v }}\n{{ end }}"), at: "v=" },
    "a variable with a computed path": {
      task: template('{{ $s := secret (printf "kv/data/%s" (env "A")) }}\n{{ $s.Data.user }}'),
      at: "$s.Data",
    },
  },
  accepts: {
    "data and metadata": reading("{{ .Data.data.user }}{{ .Data.metadata.version }}{{ .LeaseID }}"),
    "another engine": reading("{{ .Data.user }}", "database/creds/data"),
    "`data` deep in a path": reading("{{ .Data.user }}", "kv/shop/data/db"),
    "a write": { task: template('{{ (secret "kv/data/a" "b=c").Data.version }}') },
    "the dot of an inner secret": reading(withSecret("{{ .Data.token }}", "consul/creds/a")),
  },
});

const PKI = 'pkiCert "pki/issue/a" "common_name=a"';
const SECRET = 'secret "pki/issue/a" "common_name=a" "ttl=1h"';
const files = (...parts: [call: string, body: string][]) => ({
  task: `vault {}\n${parts.map(([call, body], index) => template(`{{ with ${call} }}${body}{{ end }}`, "", `secrets/${index}`)).join("")}`,
});

testRule("vault/split-certificate", {
  reports: {
    "two files": { ...files([PKI, "{{ .Cert }}{{ .CA }}"], [PKI, "{{ .Key }}"]), at: ".Key" },
    "the older field names": { ...files([PKI, "{{ .Data.Key }}"], [PKI, "{{ .Data.Cert }}"]), at: ".Key" },
    "`secret` with other arguments": {
      ...files([SECRET, "{{ .Data.certificate }}"], [`${SECRET} "format=pem"`, "{{ .Data.private_key }}"]),
      at: "private_key",
    },
  },
  accepts: {
    "a bundle and its authority": files([PKI, "{{ .Cert }}{{ .Key }}"], [PKI, "{{ .CA }}"]),
    "two calls in one template": files([PKI, `{{ .Cert }}{{ (${PKI}).Key }}`]),
    "a key that is written aside": files([PKI, '{{ .Cert }}{{ .Key | writeToFile "k" "" "" "0600" }}']),
    "`secret` with the same arguments in any order": files(
      [SECRET, "{{ .Data.certificate }}"],
      ['secret "pki/issue/a" "ttl=1h" "common_name=a"', "{{ .Data.private_key }}"],
    ),
    "arguments that may be the same": files(
      [SECRET, "{{ .Data.certificate }}"],
      ['secret "pki/issue/a" (env "NAME") "ttl=1h"', "{{ .Data.private_key }}"],
    ),
  },
});

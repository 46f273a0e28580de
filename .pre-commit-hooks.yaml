# Content decides what a file is, so other tools' HCL and JSON pass. One process sees all the files, since jobs are
# checked against each other and against the other specifications.
- id: nomad-lint
  name: nomad-lint
  description: Lint Nomad jobspecs.
  entry: nomad-lint
  language: node
  files: (?i)\.(nomad|hcl|job|volume|json|tpl|tmpl|tftpl|j2|tf|tofu|tfvars)$
  require_serial: true

- id: nomad-lint-fix
  name: nomad-lint --fix
  description: Lint Nomad jobspecs, and apply the fixes that keep a job's behaviour.
  entry: nomad-lint --fix
  language: node
  files: (?i)\.(nomad|hcl|job|volume|json|tpl|tmpl|tftpl|j2|tf|tofu|tfvars)$
  require_serial: true

- id: nomad-lint-system
  name: nomad-lint
  description: Lint Nomad jobspecs with the nomad-lint that is on the PATH.
  entry: nomad-lint
  language: system
  files: (?i)\.(nomad|hcl|job|volume|json|tpl|tmpl|tftpl|j2|tf|tofu|tfvars)$
  require_serial: true

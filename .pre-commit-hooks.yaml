# Any file may be one that a job or the config reads, so the hooks see every commit, even one that only deletes.
# `--staged` picks the Nomad files, and adds the jobs that the commit affects.
- id: nomad-lint
  name: nomad-lint
  description: Lint Nomad jobspecs.
  entry: nomad-lint --staged
  language: node
  always_run: true
  require_serial: true

- id: nomad-lint-fix
  name: nomad-lint --fix
  description: Lint Nomad jobspecs, and apply the fixes that keep a job's behaviour.
  entry: nomad-lint --staged --fix
  language: node
  always_run: true
  require_serial: true

- id: nomad-lint-system
  name: nomad-lint
  description: Lint Nomad jobspecs with the nomad-lint that is on the PATH.
  entry: nomad-lint --staged
  language: system
  always_run: true
  require_serial: true

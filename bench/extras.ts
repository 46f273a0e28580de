/** A piece of a job, and the share of jobs that have it. */
export type Extra = readonly [share: number, text: string];

export const JOB_EXTRAS: readonly Extra[] = [
  [0.4, 'constraint {\n  attribute = "${attr.kernel.name}"\n  value     = "linux"\n}'],
  [0.1, 'constraint {\n  attribute = "${meta.rack}"\n  operator  = "!="\n  value     = "spare"\n}'],
  [0.1, 'affinity {\n  attribute = "${node.unique.name}"\n  value     = "big-1"\n  weight    = 80\n}'],
  [0.2, 'meta {\n  owner = "payments"\n}'],
];

export const SERVICE_GROUP_EXTRAS: readonly Extra[] = [
  [0.25, 'update {\n  max_parallel     = 1\n  min_healthy_time = "30s"\n  auto_revert      = true\n}'],
  [0.1, 'spread {\n  attribute = "${node.datacenter}"\n}'],
  [0.25, 'restart {\n  attempts = 3\n  interval = "5m"\n  delay    = "25s"\n  mode     = "delay"\n}'],
  [0.1, "ephemeral_disk {\n  size   = 2000\n  sticky = true\n}"],
];

export const CONNECT_SERVICE = `service {
  name = "mesh"
  port = "8080"

  connect {
    sidecar_service {
      proxy {
        upstreams {
          destination_name = "database"
          local_bind_port  = 5432
        }
      }
    }
  }
}`;

export const VOLUME = 'volume "data" {\n  type   = "host"\n  source = "data"\n}';
export const VOLUME_MOUNT = 'volume_mount {\n  volume      = "data"\n  destination = "/data"\n}';

export const DOCKER_EXTRAS: readonly Extra[] = [
  [0.5, 'image_pull_timeout = "5m"'],
  [0.3, 'volumes = ["local/conf:/etc/app", "/srv/app:/srv:ro"]'],
  [0.1, 'mount {\n  type   = "bind"\n  source = "local/site"\n  target = "/site"\n}'],
  [0.1, 'labels = {\n  "team" = "payments"\n}'],
  [0.2, 'command = "/bin/sh"'],
  [0.05, "privileged = true"],
];

export const TASK_EXTRAS: readonly Extra[] = [
  [0.5, 'env {\n  LOG_LEVEL = "info"\n  REGION    = "${NOMAD_REGION}"\n  UPSTREAM  = "https://api.example.com/v1"\n}'],
  [0.1, 'artifact {\n  source      = "https://example.com/app.tar.gz"\n  destination = "local/app"\n}'],
  [0.1, 'user = "app"'],
  [0.1, 'kill_timeout = "30s"\nkill_signal  = "SIGINT"'],
  [
    0.15,
    `vault {
  role = "app"
}

template {
  destination = "secrets/vault.env"
  env         = true
  data        = <<EOT
{{- with secret (printf "kv/data/%s" (env "NOMAD_JOB_NAME")) }}
{{ $data := .Data.data }}
API_TOKEN="{{ $data.token }}"
{{ if eq $data.mode "debug" }}DEBUG=1{{ else }}DEBUG=0{{ end }}
{{ end -}}
EOT
}`,
  ],
  [
    0.1,
    `template {
  destination   = "local/extra.yml"
  change_mode   = "signal"
  change_signal = "SIGHUP"
  data          = <<EOT
# Written by Nomad.
password_file: /secrets/password
limit: {{ keyOrDefault "app/limit" "10" }}
peers: [{{ range $index, $peer := nomadService "peer" }}"{{ $peer.Address }}", {{ end }}]
EOT
}`,
  ],
];

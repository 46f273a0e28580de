import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** A small linear congruential generator: the same jobs on every machine. */
function seeded(seed: number): (chance: number) => boolean {
  let state = seed * 7919 + 1;
  return (chance) => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32 < chance;
}

type Chance = ReturnType<typeof seeded>;

const when = (condition: boolean, text: string): string => (condition ? text : "");

function template(name: string, job: string, chance: Chance): string {
  const lines = Array.from({ length: chance(0.3) ? 30 : 6 }, (_, index) => `setting_${index} = ${name}-${index}`);
  return chance(0.5)
    ? `
      template {
        destination = "local/${name}.conf"
        data        = <<EOT
listen = {{ env "NOMAD_ADDR_${name}" }}
{{ range service "database" }}
server = {{ .Address }}:{{ .Port }}
{{ end }}
${lines.join("\n")}
EOT
      }
`
    : `
      template {
        destination = "secrets/${name}.env"
        env         = true
        data        = <<-EOT
          {{ with nomadVar "nomad/jobs/${job}" }}
          DATABASE_URL={{ .url.Value | toJSON }}
          {{ end }}
        EOT
      }
`;
}

function task(name: string, job: string, tag: string, isBatch: boolean, chance: Chance): string {
  const launch = chance(0.8)
    ? `driver = "docker"

      config {
        image = "registry.example.com/${job}/${name}:${tag}"
        ports = ["${name}"]
        args  = ["--listen", ":\${NOMAD_PORT_${name}}"]${when(chance(0.5), '\n        image_pull_timeout = "5m"')}
      }`
    : `driver = "exec"

      config {
        command = "/usr/local/bin/${name}"
      }`;
  const service = `
      service {
        name = "${job}-${name}"
        port = "${name}"
        tags = ["traefik.enable=true", "traefik.http.routers.${name}.rule=Host(\`${name}.example.com\`)"]

        check {
          type     = "http"
          path     = "/health"
          interval = "10s"
          timeout  = "2s"
        }
      }
`;
  const env = `
      env {
        LOG_LEVEL = "info"
        REGION    = "\${NOMAD_REGION}"
      }
`;
  return `
    task "${name}" {
      ${launch}
${when(chance(0.5), env)}${when(chance(0.45), template(name, job, chance))}${when(!isBatch && chance(0.6), service)}
      resources {
        cpu    = ${chance(0.5) ? 100 : 500}
        memory = ${chance(0.5) ? 128 : 1024}
      }
    }
`;
}

/** A valid job. The mix of features follows what public repositories use, and about half of the jobs draw notes. */
export function generatedJob(seed: number, taskCount?: number): string {
  const chance = seeded(seed);
  const job = `job${seed}`;
  const names = Array.from(
    { length: taskCount ?? (chance(0.7) ? 1 : chance(0.7) ? 2 : 4) },
    (_, index) => `app${index}`,
  );
  const isBatch = chance(0.15);
  const hasVariables = chance(0.25);
  const variables = `variable "tag" {
  type    = string
  default = "1.${seed}.0"
}

locals {
  ports = { for index, name in ${JSON.stringify(names)} : name => 8000 + index }
}

`;
  const ports = hasVariables
    ? `      dynamic "port" {
        for_each = local.ports
        labels   = [port.key]
        content {
          to = port.value
        }
      }`
    : names.map((name) => `      port "${name}" {}`).join("\n");
  const schedule = `
  type = "batch"

  periodic {
    crons            = ["${seed % 60} 4 * * *"]
    prohibit_overlap = ${chance(0.7)}
  }
`;
  const constraint = `
  constraint {
    attribute = "\${attr.kernel.name}"
    value     = "linux"
  }
`;
  const tag = hasVariables ? "${var.tag}" : chance(0.2) ? "latest" : `2.${seed}.1`;
  return `${when(hasVariables, variables)}# Owned by team ${seed % 12}.
job "${job}" {
  datacenters = ["eu-1", "eu-2"]
${when(isBatch, schedule)}${when(chance(0.4), constraint)}
  group "main" {
    count = ${chance(0.7) ? 1 : 3}

    network {
${ports}
    }
${names.map((name) => task(name, job, tag, isBatch, chance)).join("")}  }
}
`;
}

/** Writes `count` jobs, a hundred to a folder. */
export function writeJobs(folder: string, count: number): void {
  for (let seed = 0; seed < count; seed++) {
    const team = join(folder, `team${Math.floor(seed / 100)}`);
    mkdirSync(team, { recursive: true });
    writeFileSync(join(team, `job${seed}.nomad.hcl`), generatedJob(seed));
  }
}

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as extras from "./extras.js";

/** A small linear congruential generator: the same jobs on every machine. */
function seeded(seed: number): (chance: number) => boolean {
  let state = Math.imul(seed + 1, 0x9e37_79b1);
  return (chance) => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32 < chance;
}

type Chance = ReturnType<typeof seeded>;

const when = (condition: boolean, text: string): string => (condition ? text : "");

/** Some of the extras, indented to a depth. Heredocs stay as they are, since their spacing is data. */
function some(choices: readonly extras.Extra[], depth: number, chance: Chance): string {
  const indented = (text: string): string =>
    text.replace(/<<EOT[^]*?^EOT$|^(?=.)/gm, (heredoc) => heredoc || "  ".repeat(depth));
  return choices.map(([share, text]) => when(chance(share), `\n${indented(text)}\n`)).join("");
}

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

interface Traits {
  readonly job: string;
  readonly tag: string;
  readonly isBatch: boolean;
  readonly hasVolume: boolean;
}

function task(name: string, { job, tag, isBatch, hasVolume }: Traits, chance: Chance): string {
  const launch = chance(0.8)
    ? `driver = "docker"

      config {
        image = "registry.example.com/${job}/${name}:${tag}"
        ports = ["${name}"]
        args  = ["--listen", ":\${NOMAD_PORT_${name}}"]
${some(extras.DOCKER_EXTRAS, 4, chance)}      }`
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
  return `
    task "${name}" {
      ${launch}
${some(extras.TASK_EXTRAS, 3, chance)}${when(hasVolume, some([[1, extras.VOLUME_MOUNT]], 3, chance))}${when(chance(0.45), template(name, job, chance))}${when(!isBatch && chance(0.6), service)}
      resources {
        cpu    = ${chance(0.5) ? 100 : 500}
        memory = ${chance(0.5) ? 128 : 1024}
      }
    }
`;
}

/** A valid job. The seed picks its features, and most jobs draw a few notes. */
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
  const hasVolume = chance(0.2);
  const isMeshed = !isBatch && chance(0.12);
  const groupExtras: extras.Extra[] = [
    [Number(hasVolume), extras.VOLUME],
    [Number(isMeshed), extras.CONNECT_SERVICE],
    ...(isBatch ? [] : extras.SERVICE_GROUP_EXTRAS),
  ];
  const tag = hasVariables ? "${var.tag}" : chance(0.2) ? "latest" : `2.${seed}.1`;
  return `${when(hasVariables, variables)}# Owned by team ${seed % 12}.
job "${job}" {
  datacenters = ["eu-1", "eu-2"]
${when(isBatch, schedule)}${some(extras.JOB_EXTRAS, 1, chance)}
  group "main" {
    count = ${chance(0.7) ? 1 : 3}

    network {
${when(isMeshed, '      mode = "bridge"\n')}${ports}
    }
${some(groupExtras, 2, chance)}${names.map((name) => task(name, { job, tag, isBatch, hasVolume }, chance)).join("")}  }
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

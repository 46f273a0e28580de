import { RunError } from "../support/run-error.js";

const CONTAINER_DRIVERS = new Set(["docker", "podman"]);
const HOST_DRIVERS = new Set(["exec", "exec2", "raw_exec"]);
const DRIVERS_WITHOUT_COMMAND = new Set(["java", "qemu"]);

const CONTAINER_SETTINGS = `
        image              = ""
        image_pull_timeout = "10m"

        # Keeps the image's own entrypoint from taking the command as its arguments.
        entrypoint = ["/usr/bin/env"]
`;

export function checkDriverRunsCommands(driver: string): void {
  if (DRIVERS_WITHOUT_COMMAND.has(driver)) throw new RunError(`The \`${driver}\` driver cannot run a shell command.`);
}

/** The template for a team that brings none. The driver, the image and the entry are filled in later. */
export function starterTemplate(driver: string, hasImage: boolean): string {
  const isContainer = CONTAINER_DRIVERS.has(driver);
  if (isContainer && !hasImage) throw new RunError(`The \`${driver}\` driver needs \`--image\`.`);
  if (hasImage && HOST_DRIVERS.has(driver)) throw new RunError(`The \`${driver}\` driver takes no \`--image\`.`);
  return `job "cron" {
  group "cron" {
    # As in cron, a run that fails is not tried again.
    restart {
      attempts = 0
      mode     = "fail"
    }

    reschedule {
      attempts  = 0
      unlimited = false
    }

    task "run" {
      driver = ""

      config {${isContainer ? `${CONTAINER_SETTINGS}\n        command = ""\n      ` : ""}}
    }
  }
}
`;
}

import { describe, expect, it } from "vitest";
import { importCrontab } from "../../src/crontab/import.js";
import { parseHcl } from "../../src/hcl/parser/parse.js";
import { SourceFile } from "../../src/support/source-file.js";

const CRONTAB = "CRON_TZ=Europe/Oslo\nLEVEL=9\n\n# Nightly dump\n30 4 * * 1-7 app /opt/backup-db.sh ${LEVEL}\n";

describe("a job from flags", () => {
  it("runs in docker for --image", () => {
    expect(importCrontab(CRONTAB, { image: "acme/tools:1.4", system: true }).jobs[0]?.text).toMatchInlineSnapshot(`
      "# Nightly dump
      job "backup-db-8a55ec" {
        type = "batch"

        periodic {
          crons            = ["30 4 * * *"]
          prohibit_overlap = true
          time_zone        = "Europe/Oslo"
        }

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
            driver = "docker"
            user   = "app"

            config {
              image              = "acme/tools:1.4"
              image_pull_timeout = "10m"

              # Keeps the image's own entrypoint from taking the command as its arguments.
              entrypoint = ["/usr/bin/env"]

              command = "/bin/sh"
              args    = ["-c", "/opt/backup-db.sh $$\${LEVEL}"]
            }

            env {
              LEVEL = "9"
            }
          }
        }
      }
      "
    `);
  });

  it("has only a command and arguments for a driver without images", () => {
    expect(importCrontab("@daily x", { driver: "exec2" }).jobs[0]?.text).toContain(
      'driver = "exec2"\n\n      config {\n        command = "/bin/sh"\n        args    = ["-c", "x"]\n      }\n    }\n',
    );
  });

  it.each([
    [{}, "Say how the commands should run"],
    [{ image: "" }, "cannot be empty"],
    [{ driver: "podman" }, "needs `--image`"],
    [{ driver: "exec", image: "a:1" }, "takes no `--image`"],
    [{ driver: "java" }, "cannot run a shell command"],
  ])("refuses %j", (options, words) => {
    expect(() => importCrontab("", options)).toThrow(words);
  });
});

describe("names", () => {
  const names = (...lines: string[]) =>
    importCrontab(lines.join("\n"), { driver: "exec" }).jobs.map(({ name }) => name);

  it.each([
    ["/usr/local/bin/Backup_DB.sh --full >/dev/null 2>&1", "backup-db"],
    ["cd /srv && php8.2 artisan schedule:run", "artisan-schedule-run"],
    ["test -x /usr/sbin/anacron || ( cd / && run-parts --report /etc/cron.daily )", "cron-daily"],
    ['PASSWORD="top secret" flock -n /tmp/a.lock nice -n 5 pg_dump -U app', "pg-dump"],
    ['PASSWORD="top;secret" pg_dump', "pg-dump"],
    ["bash -c 'cd /srv; certbot renew'", "certbot-renew"],
    ["sudo -H -u postgres vacuumdb --all", "vacuumdb"],
    ['su - app -c "/opt/cleanup"', "cleanup"],
    ["timeout -s KILL 1h /opt/long.sh", "long"],
    ["/usr/bin/flock -w 5 /var/lock/a /opt/sync.sh", "sync"],
    ["java -Xmx1g -cp /opt/lib/* com.acme.Report", "com-acme-report"],
    ["for each in a b; do /opt/prune.sh $each; done", "prune"],
    ["/bin/echo swordfish | kinit", "kinit"],
    ["2to3 -w .", "2to3"],
    ["../日本語", "cron"],
  ])("calls %s %s", (command, stem) => {
    expect(names(`@daily ${command}`)[0]).toMatch(new RegExp(`^${stem}-[0-9a-f]{6}$`));
  });

  it("are unique, even for copies of a line", () => {
    expect(new Set(names("@daily a", "@daily a", "@hourly a", "@daily a -v")).size).toBe(4);
  });

  it("do not depend on other lines", () => {
    expect(names("A=1", "@hourly a", "# Note", "@daily a")).toEqual(names("@daily a", "@hourly a").reverse());
  });
});

describe("a job from a template", () => {
  const render = (text: string, options = {}) =>
    importCrontab(CRONTAB, { template: new SourceFile("team.hcl", text), system: true, ...options }).jobs[0]?.text ??
    "";

  it("keeps everything that the entry does not set", () => {
    const template = `variable "tag" {}

# Owned by the platform team
job "template" {
  name      = "template"
  namespace = "ops" /* for
  now */

  periodic {
    cron = "@daily" # replaced
  }

  group "main" {
    task "main" {
      driver = "docker"
      env    = { LEVEL = "1", REGION = "eu" }

      config {
        image = "acme/tools:\${var.tag}" # pinned by CI
        args = [
          "placeholder",
        ]
      }
    }
  }
}
`;
    expect(render(template)).toMatchInlineSnapshot(`
      "# Nightly dump

      variable "tag" {}

      # Owned by the platform team
      job "backup-db-8a55ec" {
        name      = "backup-db-8a55ec"
        namespace = "ops" /* for
        now */
        type      = "batch"

        periodic {
          crons            = ["30 4 * * *"] # replaced
          prohibit_overlap = true
          time_zone        = "Europe/Oslo"
        }

        group "main" {
          task "main" {
            driver = "docker"
            env    = { LEVEL = "9", REGION = "eu" }
            user   = "app"

            config {
              image = "acme/tools:\${var.tag}" # pinned by CI
              args = ["-c", "/opt/backup-db.sh $$\${LEVEL}"]
              command = "/bin/sh"
            }
          }
        }
      }
      "
    `);
  });

  it.each([
    'job "a" {\n  task "b" {}\n}',
    'job "a" {\n  periodic { cron = "" }\n  task "b" { env = { A = 1 } }\n}',
    'job "a" {\n  periodic {\n    cron = ""\n    crons = []\n  }\n  task "b" {\n    config = {\n a = 1, }\n  }\n}',
    'job "a" {\n  task "b" {\n    config {\n      command = <<EOF\nx\nEOF\n    }\n    env {\n      A = <<EOF\nx\nEOF\n    }\n  }\n}',
  ])("fills in %j", (template) => {
    const text = render(template);
    expect(() => parseHcl(text)).not.toThrow();
    for (const setting of [/crons += \["30 4 /, /type += "batch"/, /command += "\/bin\/sh"/, /LEVEL += "9"/]) {
      expect(text).toMatch(setting);
    }
    expect(text).not.toMatch(/cron +=/);
  });

  it("keeps CRLF, and takes --image and --driver", () => {
    const text = render('\uFEFFjob "a" {\r\n  task "b" {}\r\n}\r\n', { image: "a:1", driver: "podman" });
    expect(text).toMatch(/driver = "podman"[^]*image += "a:1"/);
    expect(text).not.toMatch(/[^\r]\n|\uFEFF/);
  });

  it.each([
    ["", "team.hcl:1:1: A template must have exactly one `job`"],
    ['job "a" {\n  task "b" {}\n  task "c" {}\n}', "team.hcl:3:3: A template must have exactly one `task`"],
    ['job "a" {\n  type = "service"\n  task "b" {}\n}', "team.hcl:2:10: A template's `type`"],
    ['job "a" {\n  task "b" { env = var.env }\n}', "team.hcl:2:14: In a template, `env`"],
    ['job "a" {\n  = \n}', "team.hcl:2:3: "],
  ])("refuses %j", (template, words) => {
    expect(() => render(template)).toThrow(words);
  });
});

it("notes where a job differs from its entry, and a shared difference only once", () => {
  const { notes } = importCrontab("MAILTO=ops\n@daily a\n@daily date +%F\n@daily root b", { driver: "exec" });
  expect(notes.map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringMatching(/^2 .*UTC/),
    expect.stringMatching(/^2 .*no mail/),
    expect.stringMatching(/^3 .*bare `%`/),
    expect.stringMatching(/^4 .*--system/),
  ]);
});

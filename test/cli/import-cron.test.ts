import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";

const CRONTAB = [
  "SHELL=/bin/bash",
  "PATH=/usr/local/bin:/usr/bin:/bin",
  "# Nightly backup",
  "15 4 * * * /opt/backup.sh db --to ${HOME}/dumps >> /var/log/backup.log 2>&1",
  "*/60 * * * 1-7 [[ -f /tmp/ready ]] && curl -fsS https://example.com/ping?day=$(date +\\%F)",
  "@weekly mail -s report ops%All is well.%Bye",
  "0 0 1-7 * */7 cd /srv && ./rotate ${LEVEL:-1} | tee out",
  "CACHE=${HOME}/cache",
  "CRON_TZ=Asia/Tokyo",
  "@midnight find $CACHE -mtime +7 -delete",
  "",
].join("\n");
const IMAGE = ["--image", "ghcr.io/acme/tools:1.4.0"];

async function importing(crontab: string, flags: string[], cwd = folderWith()) {
  writeFileSync(join(cwd, "crontab"), crontab);
  return { cwd, ...(await nomadLint(cwd, ["import-cron", "crontab", "--out", "jobs", ...flags])) };
}

const filesIn = (cwd: string) => readdirSync(join(cwd, "jobs")).map((name) => join(cwd, "jobs", name));

describe("import-cron", () => {
  it.each([
    [IMAGE],
    [[...IMAGE, "--driver", "podman"]],
    [["--driver", "exec"]],
    [["--driver", "raw_exec"]],
    [["--driver", "exec2"]],
  ])("writes jobs that draw no finding with %j", async (flags) => {
    const { cwd, status, stdout, stderr } = await importing(CRONTAB, flags);
    expect((await reportOf(cwd, ["jobs"])).findings).toEqual([]);
    expect(stdout).toBe("No problems found in 5 files.\n");
    expect(stderr).toContain("Wrote 5 jobs to jobs.");
    expect(status).toBe(0);
  });

  it("prints the findings that the crontab and the flags cause", async () => {
    const crontab = "DB_PASSWORD=Zx81kQ04mmPw\nCRON_TZ=Europe/Berlin\n30 2 * * * backup\n";
    const { status, stdout } = await importing(crontab, ["--image", "acme/tools"]);
    expect(stdout.match(/(?<=^\w+\[)[^\]]+/gm)?.sort()).toEqual([
      "periodic/daylight-saving",
      "security/plaintext-secret",
    ]);
    expect(stdout).not.toContain("Zx81kQ04mmPw");
    expect(status).toBe(1);
  });

  it("refuses a line by its number, and imports the others", async () => {
    const { cwd, status, stderr } = await importing("@daily backup\n@reboot warm-up\n", IMAGE);
    expect(stderr).toMatch(/crontab:2: .*@reboot/);
    expect(filesIn(cwd)).toHaveLength(1);
    expect(status).toBe(2);
  });

  it("writes nothing if any file exists, until it is forced to", async () => {
    const { cwd } = await importing("@daily backup\n@daily report\n", IMAGE);
    const [first, second] = filesIn(cwd) as [string, string];
    rmSync(first);
    writeFileSync(second, "edited");
    const refused = await importing("@daily backup\n@daily report\n", IMAGE, cwd);
    expect([refused.status, filesIn(cwd), readFileSync(second, "utf8")]).toEqual([2, [second], "edited"]);
    expect(refused.stderr).toContain("--force");

    expect((await importing("@daily backup\n@daily report\n", [...IMAGE, "--force"], cwd)).status).toBe(0);
    expect(readFileSync(second, "utf8")).toContain("periodic");
  });

  it("does not guess at a code page", async () => {
    const cwd = folderWith({ crontab: Buffer.from("@daily a\n@daily ls /srv/café\n", "latin1") });
    const { status, stderr } = await nomadLint(cwd, ["import-cron", "crontab", "--out", "jobs", ...IMAGE]);
    expect([status, readdirSync(cwd)]).toEqual([2, ["crontab"]]);
    expect(stderr).toContain("crontab:2: This file is not UTF-8");
  });

  it("reads standard input and a template", async () => {
    const cwd = folderWith({
      "base.hcl": 'job "x" {\n  namespace = "ops"\n  task "main" {\n    driver = "exec"\n  }\n}\n',
    });
    const args = ["import-cron", "-", "--out", "jobs", "--system", "--template", "base.hcl"];
    await nomadLint(cwd, args, { stdin: "@daily deploy backup\n" });
    expect(readFileSync(filesIn(cwd)[0]!, "utf8")).toMatch(/namespace += "ops"[^]*user += "deploy"/);
  });

  it.each([
    [["crontab", ...IMAGE], "--out"],
    [["--out", "jobs", ...IMAGE], "one crontab"],
    [["absent", "--out", "jobs", ...IMAGE], "Cannot read absent"],
    [["empty", "--out", "jobs", ...IMAGE], "no entry"],
    [["crontab", "--out", "empty", ...IMAGE], "Cannot write empty/"],
  ])("fails on %j", async (args, message) => {
    const { status, stderr } = await nomadLint(folderWith({ crontab: "@daily backup\n", empty: "# none\n" }), [
      "import-cron",
      ...args,
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

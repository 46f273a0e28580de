import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../support/cli.js";
import { Http } from "./http.js";
import { Job } from "./job.js";
import { installed } from "./programs.js";
import type { Sandbox } from "./sandbox.js";
import { textOf, type Example } from "./specs.js";

interface Agent {
  version: string;
  sandbox: Sandbox;
  consul: Http | undefined;
  vault: Http | undefined;
}

/** An agent, as seen with one token and from one namespace. */
export class Nomad extends Http {
  constructor(
    readonly agent: Agent,
    /** What the `nomad` command, or the linter, needs to reach it. */
    readonly env: Record<string, string>,
  ) {
    const read = (name: string) => env[name] && readFileSync(env[name]);
    super(
      env["NOMAD_ADDR"]!,
      {
        headers: env["NOMAD_TOKEN"] ? { "X-Nomad-Token": env["NOMAD_TOKEN"] } : {},
        ca: read("NOMAD_CACERT"),
        cert: read("NOMAD_CLIENT_CERT"),
        key: read("NOMAD_CLIENT_KEY"),
      },
      env["NOMAD_NAMESPACE"] ? { namespace: env["NOMAD_NAMESPACE"] } : {},
    );
  }

  get namespace() {
    return this.env["NOMAD_NAMESPACE"] ?? "default";
  }

  /** Gives `use` a new namespace, so that tests can share an agent and a job's name. Its jobs are stopped afterwards. */
  async inNamespace<T>(use: (nomad: Nomad) => Promise<T>) {
    const name = `test-${randomUUID().slice(0, 8)}`;
    await this.put(`namespace/${name}`, { Name: name });
    const nomad = new Nomad(this.agent, { ...this.env, NOMAD_NAMESPACE: name });
    try {
      return await use(nomad);
    } finally {
      for (const { ID } of await nomad.get("jobs")) await nomad.delete(`job/${encodeURIComponent(ID)}`);
    }
  }

  /** A new folder with these files, which goes with the agent. Unlike `folderWith`, it suits concurrent tests. */
  folder(files: Record<string, string | Buffer> = {}) {
    const folder = mkdtempSync(join(this.agent.sandbox.folder, "files-"));
    writeFiles(folder, files);
    return folder;
  }

  /** Runs the `nomad` command of the agent's version. */
  command(args: string[], { cwd = this.agent.sandbox.folder, env = {} } = {}) {
    const binary = installed({ name: "nomad", version: this.agent.version });
    const options = { cwd, env: { ...this.agent.sandbox.env, NOMAD_CLI_SHOW_HINTS: "false", ...this.env, ...env } };
    return new Promise<{ status: number | null; stdout: string; stderr: string }>((done) => {
      const child = execFile(binary, args, options, (_, stdout, stderr) =>
        done({ status: child.exitCode, stdout, stderr }),
      );
    });
  }

  /** The job as API JSON, in this namespace. The server reads it, so `file()` does not work; `command` has that. */
  async parse(job: Example) {
    const parsed = await this.put("jobs/parse", { JobHCL: textOf(job) });
    return { ...parsed, Namespace: this.env["NOMAD_NAMESPACE"] ?? parsed.Namespace };
  }

  /** Registers a job, or a new version of one. A refusal is an `HttpError`. */
  async run(job: Example) {
    const parsed = await this.parse(job);
    const { EvalID, Warnings } = await this.put("jobs", { Job: parsed });
    return new Job(this, parsed.ID, EvalID, Warnings);
  }

  /** The server's dry run, with `Diff`, `Annotations.DesiredTGUpdates` and `FailedTGAllocs`. */
  async plan(job: Example) {
    const parsed = await this.parse(job);
    return this.put(`job/${encodeURIComponent(parsed.ID)}/plan`, { Job: parsed, Diff: true });
  }

  putVariable(path: string, items: Record<string, string>) {
    return this.put(`var/${path}`, { Items: items });
  }
}

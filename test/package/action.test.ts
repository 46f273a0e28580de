import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { folderWith, writeFiles } from "../support/cli.js";
import { commit } from "../support/git.js";
import { ATTEMPTS, gatedRepository, HARMLESS } from "../support/pull-requests.js";
import { runAction, type Job } from "./action-runner.js";
import { commitAll, freshClone, run } from "./support.js";

const action = freshClone();
/** Building is the same every time, so only the first run does it. */
const lint = (job: Job) =>
  runAction(action, { ...job, skip: existsSync(join(action, "dist")) ? "Build nomad-lint" : undefined });

const job = (name: string, group = "") => exampleText({ driver: "exec", group }).replace("shop", name);
const broken = (name: string) => job(name, "cuont = 2");

function repository(files: Record<string, string>) {
  const folder = folderWith(files);
  commitAll(folder);
  return folder;
}

describe("the Action", () => {
  it("needs no inputs, and annotates, sums up and reports when the gate fails", () => {
    const { status, log, outputs, summary, used } = lint({
      workspace: repository({ "jobs/a.nomad": broken("a"), "jobs/b.nomad": job("b") }),
    });
    expect(log).toMatch(/^::error file=jobs\/a.nomad,line=3,/m);
    expect(summary).toContain("cuont");
    expect([status, used, outputs]).toMatchObject([1, [], { errors: "1", warnings: "0", notes: "0" }]);
    expect(JSON.parse(readFileSync(outputs["sarif-file"]!, "utf8")).runs[0].results).toHaveLength(1);
  });

  it("uploads SARIF even when the gate fails, with paths from the repository's root", () => {
    const inputs = { "upload-sarif": "true", "working-directory": "jobs" };
    const { status, outputs, used } = lint({ workspace: repository({ "jobs/a.nomad": broken("a") }), inputs });
    expect([status, used]).toMatchObject([
      1,
      [{ uses: expect.stringContaining("upload-sarif"), sarif_file: outputs["sarif-file"] }],
    ]);
    expect(readFileSync(outputs["sarif-file"]!, "utf8")).toContain('"jobs/a.nomad"');
  });

  it("keeps in the summary what GitHub's cap on annotations cuts", () => {
    const files = Object.fromEntries(
      Array.from({ length: 14 }, (_, index) => [`job${index}.nomad`, broken(`job${index}`)]),
    );
    const { summary } = lint({ workspace: repository(files) });
    expect(Object.keys(files).filter((name) => !summary.includes(name))).toEqual([]);
  });

  it("passes its inputs on as data", () => {
    const workspace = repository({
      "my jobs/a.nomad": exampleText({ driver: "exec", top: 'variable "n" {}', job: "ui {}", group: "count = var.n" }),
      "$(touch hacked).hcl": "n = -1",
      "other/b.nomad": broken("b"),
    });
    const inputs = {
      paths: "my jobs\n",
      "var-files": "$(touch hacked).hcl",
      "nomad-version": "1.7",
      preset: "valid",
      "fail-on": "never",
    };
    expect(lint({ workspace, inputs })).toMatchObject({ status: 0, outputs: { errors: "2" } });
    expect(existsSync(join(workspace, "hacked"))).toBe(false);
  });

  it("fails only on what the baseline does not hold", () => {
    const workspace = repository({ "a.nomad": broken("a") });
    run(
      workspace,
      process.execPath,
      join(action, "dist/nomad-lint.cjs"),
      "--baseline",
      "old.json",
      "--update-baseline",
    );
    expect(lint({ workspace, inputs: { baseline: "old.json" } }).status).toBe(0);
    writeFiles(workspace, { "b.nomad": broken("b") });
    expect(lint({ workspace, inputs: { baseline: "old.json" } })).toMatchObject({
      status: 1,
      outputs: { errors: "1" },
    });
  });

  it("shows a mistake in the config as an annotation and in the summary", () => {
    const { status, log, summary } = lint({
      workspace: repository({ "a.nomad": job("a"), "lint.yaml": "rulez: {}" }),
      inputs: { config: "lint.yaml" },
    });
    expect([status, log, summary]).toEqual([
      2,
      expect.stringMatching(/^::error.*lint.yaml:1:1/m),
      expect.stringContaining("rulez"),
    ]);
  });
});

describe("changed-only", () => {
  const inputs = { "changed-only": "true" };

  /** As actions/checkout leaves it: one commit, the merge of the pull request into a base branch that has moved on. */
  function shallowPullRequest() {
    const origin = folderWith({ "old.nomad": broken("old") });
    const base = commitAll(origin);
    run(origin, "git", "switch", "--quiet", "--create", "feature");
    writeFiles(origin, { "new.nomad": broken("new") });
    commitAll(origin);
    run(origin, "git", "switch", "--quiet", "main");
    writeFiles(origin, { "theirs.nomad": broken("theirs") });
    commitAll(origin);
    run(origin, "git", "merge", "--quiet", "--no-edit", "feature");
    const workspace = folderWith();
    run(workspace, "git", "clone", "--quiet", "--depth=1", pathToFileURL(origin).href, ".");
    return {
      workspace,
      event: {
        name: "pull_request",
        sha: run(origin, "git", "rev-parse", "HEAD"),
        payload: { pull_request: { base: { sha: base } } },
      },
    };
  }

  it("lints what a pull request changes, from a shallow checkout", () => {
    const { log, outputs } = lint({ ...shallowPullRequest(), inputs });
    expect([outputs["errors"], log]).toEqual(["1", expect.stringContaining("::error file=new.nomad")]);
  });

  it("uploads the findings of unchanged jobs too, so that their alerts stay open", () => {
    const { outputs } = lint({ ...shallowPullRequest(), inputs: { ...inputs, "upload-sarif": "true" } });
    const { results } = JSON.parse(readFileSync(outputs["sarif-file"]!, "utf8")).runs[0];
    expect([outputs["errors"], results.length]).toEqual(["1", 3]);
  });

  it("adds the plan of a pull request to the summary, also when the gate fails", () => {
    const { status, summary } = lint({ ...shallowPullRequest(), inputs: { plan: "true", preset: "valid" } });
    const [findings, plan] = summary.split("## What this change deploys");
    expect([status, findings]).toEqual([1, expect.stringContaining("cuont")]);
    expect(plan?.match(/^### .*/gm)).toEqual(["### `new`: added"]);
  });

  it("says what to set when it cannot fetch", () => {
    const pullRequest = shallowPullRequest();
    run(pullRequest.workspace, "git", "remote", "remove", "origin");
    expect(lint({ ...pullRequest, inputs })).toMatchObject({
      status: 2,
      log: expect.stringContaining("fetch-depth: 0"),
    });
  });

  it("lints everything on the first push of a branch", () => {
    const event = { name: "push", sha: "", payload: { before: "0".repeat(40) } };
    expect(lint({ workspace: shallowPullRequest().workspace, event, inputs }).outputs["errors"]).toBe("3");
  });
});

describe("with config-from-base", () => {
  async function pullRequest(change: (cwd: string) => unknown) {
    const { cwd, base } = await gatedRepository();
    await change(cwd);
    const event = { name: "pull_request", sha: commit(cwd), payload: { pull_request: { base: { sha: base } } } };
    return lint({ workspace: cwd, inputs: { "config-from-base": "true" }, event });
  }

  it.each(Object.entries(ATTEMPTS))("fails a pull request that %s", async (_, attempt) => {
    expect(await pullRequest(attempt)).toMatchObject({ status: 1, outputs: { errors: "1" } });
  });

  it("passes a harmless one, and tells reviewers of a changed config", async () => {
    const { status, summary } = await pullRequest((cwd) => [
      HARMLESS(cwd),
      writeFiles(cwd, { ".nomad-lint.yaml": "{}" }),
    ]);
    expect([status, summary]).toEqual([0, expect.stringContaining("once it is merged")]);
  });
});

it("pins the action that it uses, and gives each upload a category of its own", () => {
  const workspace = repository({ "a.nomad": job("a") });
  const temp = folderWith();
  const upload = (more: Partial<Job>) =>
    lint({ workspace, inputs: { "upload-sarif": "true", "nomad-version": "2" }, ...more }).used[0];
  expect(upload({ temp })).toMatchObject({ uses: expect.stringMatching(/@[0-9a-f]{40}$/), category: "nomad-lint" });
  expect([upload({ temp }), upload({ matrix: { env: "prod" } })]).toMatchObject([
    { category: "nomad-lint-2" },
    { category: "nomad-lint-prod" },
  ]);
});

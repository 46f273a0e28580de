import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { RunError } from "../../src/support/run-error.js";

/** A folder with these files, removed after the test. It is a git root unless `git` is false. */
export function project(files: Record<string, string | Buffer>, { git = true } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "nomad-lint-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  if (git) mkdirSync(join(root, ".git"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** The lines of the `RunError` that a step must fail with. */
export async function refusal(step: Promise<unknown>) {
  const error = await step.then(
    () => new Error("The step was not refused."),
    (thrown: unknown) => thrown,
  );
  if (!(error instanceof RunError)) throw error;
  return error.message.split("\n");
}

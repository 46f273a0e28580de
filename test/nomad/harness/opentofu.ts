import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { folderWith } from "../../support/cli.js";
import { installed, OPENTOFU } from "./programs.js";

interface Change {
  address: string;
  change: { after: { input: string } };
}

/** The built-in `terraform_data` stands in for `nomad_job`, so that no provider is needed. */
const withoutProvider = (text: string) =>
  text.replaceAll('resource "nomad_job"', 'resource "terraform_data"').replace(/^( *)jobspec +=/gm, "$1input =");

/** The jobspec that OpenTofu plans for each resource instance, by address. Rejects if it refuses the module. */
export async function plannedJobspecs(files: Record<string, string>, args: string[] = [], variables = {}) {
  const cwd = folderWith(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, withoutProvider(text)])),
  );
  // With an empty mirror as the only source, nothing can be downloaded.
  const home = folderWith({
    ".tofurc": `provider_installation {\n  filesystem_mirror {\n    path = "${folderWith()}"\n  }\n}\n`,
  });
  const env = { HOME: home, CHECKPOINT_DISABLE: "1", TF_INPUT: "0", ...variables };
  const tofu = (...words: string[]) =>
    promisify(execFile)(installed(OPENTOFU), words, { cwd, env, maxBuffer: 1 << 26 });
  await tofu("get");
  await tofu("plan", "-no-color", "-out=plan", ...args);
  const changes: Change[] = JSON.parse((await tofu("show", "-json", "plan")).stdout).resource_changes;
  return Object.fromEntries(
    changes.map(({ address, change }) => [address.replace("terraform_data", "nomad_job"), change.after.input]),
  );
}

import { dirname } from "node:path";
import { isTerraformFile } from "../../jobspec/file-names.js";
import type { ProjectFiles } from "../../jobspec/project-files.js";
import { foreign, skippedDocument } from "../../jobspec/document.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { findGitRoot, type Files, type FolderEntry } from "../../support/files.js";
import { foldersUpward, isInside } from "../../support/paths.js";
import type { Input } from "../input.js";
import type { Surroundings } from "../rendered/claims.js";

/** Where people keep the Terraform that deploys the jobs of a folder beside it. */
const USUAL_FOLDER = /^(?:terraform|(?:open)?tofu|tf|iac|infra(?:structure)?|deploy(?:ments?)?)$/i;

const TERRAFORM_BLOCK = /^\s*(?:resource|data|module|output|provider|terraform)[ \t]+["{]/m;

/** Some people name their jobs `.tf`, to have them highlighted. */
const isJobInDisguise = (text: string): boolean => looksLikeJob(text) && !TERRAFORM_BLOCK.test(text);

const isJsonWithJob = ({ file: { path, text } }: Input): boolean =>
  /\.(?:tf|tofu)\.json$/.test(path) && /"resource"\s*:/.test(text) && /"nomad_job"\s*:/.test(text);

/** A file with a `nomad_job` that is not rendered, so that policies and locked rules say that they have not judged it. */
export function skippedResource(input: Input, reason: string): Input {
  const { file } = input;
  const document = skippedDocument(file, reason);
  return { ...input, load: async () => [{ file, renderer: "terraform", promisedJob: true, document }] };
}

/** Takes the files that `nomad_job` resources are made of, and the other Terraform files, which are not Nomad's. */
export async function claimTerraform(found: readonly Input[], surroundings: Surroundings): Promise<readonly Input[]> {
  const own = found.filter(({ file }) => isTerraformFile(file.path) && !isJobInDisguise(file.text));
  const projects = projectsWithTerraform(found, own, surroundings.project);
  const inJson = found
    .filter(isJsonWithJob)
    .map((input) => skippedResource(input, "A `nomad_job` in Terraform's JSON syntax is not rendered."));
  if (projects.length === 0) return inJson;
  const { claimJobs } = await import("./inputs.js");
  const others = own.map((input) => ({
    ...input,
    load: async () => [{ file: input.file, promisedJob: false, document: foreign(input.file) }],
  }));
  return [...inJson, ...(await claimJobs(projects, found, surroundings)), ...others];
}

/** Searching a whole project takes time, so it is done only if there is Terraform among the files or close to them. */
function projectsWithTerraform(found: readonly Input[], own: readonly Input[], { files, cwd }: ProjectFiles): string[] {
  const projects = new Set<string>();
  const seen = new Set<string>();
  for (const { absolute, file } of [...own, ...found]) {
    if (absolute === undefined || seen.has(dirname(absolute))) continue;
    const start = dirname(absolute);
    const top = findGitRoot(files, start) ?? (isInside(cwd, start) ? cwd : start);
    for (const folder of foldersUpward(start)) {
      if (seen.has(folder)) break;
      seen.add(folder);
      if (!projects.has(top) && (isTerraformFile(file.path) || showsTerraform(files, folder))) projects.add(top);
      if (folder === top) break;
    }
  }
  return [...projects];
}

function showsTerraform(files: Files, folder: string): boolean {
  return entriesOf(files, folder).some(({ name, kind }) =>
    kind === "folder" ? USUAL_FOLDER.test(name) : isTerraformFile(name),
  );
}

/** None for a folder that cannot be listed. */
export function entriesOf(files: Files, folder: string): readonly FolderEntry[] {
  try {
    return files.list(folder);
  } catch {
    return [];
  }
}

import { dirname, resolve } from "node:path";
import { extensionOf } from "../../jobspec/file-names.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import { JobFiles } from "../../jobspec/project-files.js";
import { kindAt } from "../../support/files.js";
import type { SourceFile } from "../../support/source-file.js";

/** In the order in which Levant looks for its default file. */
const EXTENSIONS = ["yaml", "yml", "json", "tf"];

export const isLevantFile = ({ path }: SourceFile): boolean => EXTENSIONS.includes(extensionOf(path));

/** Those that the run is given, or else the default one. Levant may be run beside the template, or from where we are. */
export function varFilesFor(template: SourceFile, { variables, project }: ReadInputs): SourceFile[] {
  const given = variables.files.map(({ file }) => file).filter(isLevantFile);
  if (given.length > 0) return given;
  const path = [resolve(project.cwd, dirname(template.path)), project.cwd]
    .flatMap((folder) => EXTENSIONS.map((extension) => resolve(folder, `levant.${extension}`)))
    .find((each) => kindAt(project.files, each) === "file");
  const file = path && new JobFiles(project, template.path, false).source(path);
  return file ? [file] : [];
}

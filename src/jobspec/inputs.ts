import type { ProjectFiles } from "./project-files.js";
import type { VariableInputs } from "./variables/supplied.js";
import type { NomadVersion } from "./version.js";

/** The tools that turn a template into a jobspec before Nomad sees it, and the word for a plain job. */
export const TEMPLATING_TOOLS = ["terraform", "levant", "pack", "jinja", "none"] as const;
export type Templated = (typeof TEMPLATING_TOOLS)[number];

/** All that reading a file depends on, besides its text. */
export interface ReadInputs {
  readonly version: NomadVersion;
  readonly variables: VariableInputs;
  readonly project: ProjectFiles;
  /** The variables of the process, from which renderers take their own. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The namespace of a job that names none. */
  readonly namespace?: string | undefined;
  /** Missing inputs are mistakes, as they are to Nomad, instead of unknown values. */
  readonly strict: boolean;
  /** The outside templating tool, where the file does not show it. */
  readonly templated?: Templated | undefined;
}

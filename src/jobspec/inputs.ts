import type { TemplatingTool } from "../templating/tool.js";
import type { ProjectFiles } from "./project-files.js";
import type { VariableInputs } from "./variables/supplied.js";
import type { NomadVersion } from "./version.js";

/** All that reading a file depends on, besides its text. */
export interface ReadInputs {
  readonly version: NomadVersion;
  readonly variables: VariableInputs;
  readonly files: ProjectFiles;
  /** The namespace of a job that names none. */
  readonly namespace?: string | undefined;
  /** Missing inputs are mistakes, as they are to Nomad, instead of unknown values. */
  readonly strict: boolean;
  /** The outside templating tool, where the file does not show it. */
  readonly templated?: TemplatingTool | "none" | undefined;
  /**
   * Gives each common block all its keys, with `undefined` for what is not set, which makes the built-in rules quicker.
   * Policies, plugins and `parse` must not get such a model: they see which keys there are, and in what order.
   */
  readonly uniformBlocks?: boolean;
  /** Does not wait for HashiCorp's parser: a job that our reader cannot parse is left with an `unconfirmed` problem. */
  readonly skipConfirming?: boolean;
}

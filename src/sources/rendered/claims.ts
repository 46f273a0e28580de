import type { ProjectFiles } from "../../jobspec/project-files.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Renderer } from "../../jobspec/kinds.js";
import type { PathMatcher } from "../../support/path-matcher.js";
import { compareText } from "../../support/words.js";
import type { Input } from "../input.js";
import { claimPacks } from "../pack/claim.js";
import { claimTerraform } from "../terraform/claim.js";

/** What a renderer may use to find out which jobs the files of a run belong to. */
export interface Surroundings {
  readonly project: ProjectFiles;
  readonly isIgnored: PathMatcher;
  /** What the flags alone give, then what each environment gives. */
  readonly deployments: () => readonly ReadInputs[];
}

/**
 * Gives an input with its own `load` for each file that a renderer answers for. That includes the templates which the
 * found files bear on, so that naming a helper or a variable file lints their jobs. It runs on every start, so it
 * loads the renderer only once it has seen a sign of it.
 */
export type Claim = (found: readonly Input[], surroundings: Surroundings) => Promise<readonly Input[]>;

/** The first to claim a file has it. */
const CLAIMS: readonly Claim[] = [claimTerraform, claimPacks];

/** The inputs of a run, once each renderer has taken its files and added the templates that they lead to. */
export async function withRenderers(found: readonly Input[], surroundings: Surroundings): Promise<readonly Input[]> {
  const claimed = new Map<string | undefined, Input>();
  for (const claim of CLAIMS) {
    for (const input of await claim(found, surroundings))
      if (!claimed.has(input.absolute)) claimed.set(input.absolute, input);
  }
  if (claimed.size === 0) return found;
  const inputs = [...found.filter(({ absolute }) => !claimed.has(absolute)), ...claimed.values()];
  return inputs.sort((a, b) => compareText(a.file.path, b.file.path));
}

/** A file that is no job by itself, such as a helper, and goes into the jobs of the templates at `paths`. */
export function lintedThrough(input: Input, renderer: Renderer, paths: readonly string[]): Input {
  const reason = `It is linted through ${paths[0]}${paths.length > 1 ? ` and ${paths.length - 1} more` : ""}.`;
  return { ...input, load: async () => [(await import("./jobspecs.js")).noJob(input.file, renderer, reason)] };
}

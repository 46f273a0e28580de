import { FileFixer } from "../run/fix-files.js";
import type { Request } from "../run/lint-paths.js";
import type { Project } from "../run/project.js";
import { plural } from "../support/words.js";
import { usageError } from "./arguments.js";
import type { Flags } from "./flags.js";
import { STDOUT, tell, write } from "./terminal.js";

export interface Fixing {
  readonly lint: Request["lint"];
  /** Prints the patch, and says what was done. */
  finish(): void;
}

/** `--fix`, `--fix-unsafe` and `--diff`. */
export async function startFixing(flags: Flags, project: Project, readsStandardInput: boolean): Promise<Fixing> {
  const preview = flags.diff === true;
  // `--stdin-filename` names a file whose content may be quite different.
  if (readsStandardInput && !preview)
    throw usageError("Standard input cannot be fixed in place.", "Add `--diff` to print the fixes, or name the file.");
  const fixer = await FileFixer.open(project, { unsafe: flags["fix-unsafe"] === true, preview });
  return {
    lint: (linter, input) => fixer.lint(linter, input),
    finish() {
      const { findingCount, fixedFiles, patches, inexactPatches } = fixer;
      write(STDOUT, patches.join(""));
      for (const path of inexactPatches)
        tell(`The patch for ${path} will not apply: it has masked or escaped text, or the file is not UTF-8.`);
      if (findingCount === 0) return tell(preview ? "There is nothing to fix." : "Nothing was fixed.");
      tell(
        `${preview ? "Would fix" : "Fixed"} ${plural(findingCount, "finding")} in ${plural(fixedFiles.size, "file")}.`,
      );
    },
  };
}

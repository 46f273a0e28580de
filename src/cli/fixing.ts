import { FileFixer } from "../run/fix-files.js";
import type { Linter } from "../run/linter.js";
import type { Request } from "../run/run.js";
import { loadSetup } from "../run/setup.js";
import { plural } from "../support/words.js";
import { usageError } from "./arguments.js";
import type { Flags } from "./flags.js";
import { STDOUT, tell, write } from "./terminal.js";

export interface Fixing {
  readonly revise: Request["revise"];
  /** Prints the patch, and says what was done. */
  finish(): void;
}

/** `--fix`, `--fix-unsafe` and `--diff`. */
export async function startFixing(flags: Flags, linter: Linter, readsStandardInput: boolean): Promise<Fixing> {
  const preview = flags.diff === true;
  // `--stdin-filename` names a file whose content may be quite different.
  if (readsStandardInput && !preview)
    throw usageError("Standard input cannot be fixed in place.", "Add `--diff` to print the fixes, or name the file.");
  const { setup } = linter;
  const whole = setup.options.only ? await loadSetup({ ...setup.options, only: undefined }, setup.trusted) : setup;
  const fixer = new FileFixer(linter, whole, {
    unsafe: flags["fix-unsafe"] === true,
    preview,
    showsSecrets: flags["show-secrets"] === true,
  });
  return {
    revise: (linted) => fixer.revise(linted),
    finish() {
      const { findingCount, fixedFiles, patches, inexactPatches } = fixer;
      write(STDOUT, patches.join(""));
      for (const path of inexactPatches)
        tell(
          `The patch for ${path} will not apply: it has masked or escaped text, or the file is not UTF-8. \`--show-secrets\` turns masking off.`,
        );
      if (findingCount === 0) return tell(preview ? "There is nothing to fix." : "Nothing was fixed.");
      tell(
        `${preview ? "Would fix" : "Fixed"} ${plural(findingCount, "finding")} in ${plural(fixedFiles.size, "file")}.`,
      );
    },
  };
}

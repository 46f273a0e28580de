import { fails } from "../config/config.js";
import { Baselines, type BaselineOptions } from "../run/baselines.js";
import type { Setup } from "../run/setup.js";
import type { Files } from "../support/files.js";
import { usageError } from "./arguments.js";
import type { Flags } from "./flags.js";
import { failOnOf } from "./output.js";
import { tell } from "./terminal.js";

/** The baselines that the flags and the config name. */
export function baselinesOf(flags: Flags, setup: Setup, files: Files, options: BaselineOptions): Baselines {
  const write = flags["update-baseline"] ? "update" : flags["prune-baseline"] ? "prune" : undefined;
  const flag = `\`--${write}-baseline\``;
  if (flags["update-baseline"] && flags["prune-baseline"])
    throw usageError("`--prune-baseline` never accepts a finding, so it cannot go with `--update-baseline`.");
  if (write && flags.diff) throw usageError(`\`--diff\` writes nothing, so it cannot go with ${flag}.`);
  if (write && flags.environment !== undefined)
    throw usageError(
      `A baseline holds the findings of every environment, so \`--environment\` cannot go with ${flag}.`,
    );
  if (write && setup.trusted)
    throw usageError(`\`--config-from\` takes the baseline from git, so it cannot go with ${flag}.`);
  return new Baselines(setup, files, {
    ...options,
    path: flags.baseline,
    write,
    failsOnNotes: fails("note", failOnOf(flags, setup)),
    // What seems gone may be there in another environment.
    tell: (message, isAdvice) => (isAdvice && (flags.quiet ?? flags.environment) ? undefined : tell(message)),
  });
}

import type * as V8 from "node:v8";
import { lazyModule } from "../support/lazy.js";

const v8 = lazyModule<typeof V8>("node:v8");

const FEWEST_FILES = 50;
const MOST_FILES = 2000;

/**
 * For a few hundred files, V8's optimiser costs more than it saves: it compiles code that the run is nearly done with.
 * This makes it wait longer. Flags differ between V8 releases, so only the one that was measured, Node 20's, gets it.
 */
export function tuneCompilerFor(files: number): void {
  if (files < FEWEST_FILES || files > MOST_FILES || !process.versions.v8.startsWith("11.")) return;
  v8().setFlagsFromString("--interrupt-budget=600000");
}
